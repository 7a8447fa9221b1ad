import { inspect } from 'node:util';
import * as reactor from 'eventhub-runtime/reactor';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { failure, hastyClock, ok, SECRET, serve } from './support.js';

const everything = (value) => inspect(value, { depth: null, showHidden: true }) + JSON.stringify(value);
afterEach(() => vi.unstubAllGlobals());

describe('options', () => {
  const valid = { clientId: 'id', clientSecret: SECRET, orgId: 'org' };
  it.each([
    ['clientId', { clientId: undefined }],
    ['clientSecret', { clientSecret: ' ' }],
    ['orgId', { orgId: 'org\r\n' }],
    ['baseUrl', { baseUrl: 'localhost' }],
    ['tokenUrl', { tokenUrl: 'http://me:pw@localhost/' }],
    ['rateLimit', { rateLimit: { requests: 0, perMs: 1 } }],
    ['retry.jitter', { retry: { jitter: 2 } }],
    ['timeout', { timeout: NaN }],
    ['scopes', { scopes: [] }],
    ['cache', { cache: {} }],
  ])('names %s when it is missing or wrong', (name, options) => {
    const create = () => new reactor.ReactorClient({ ...valid, ...options });
    expect(create).toThrow(reactor.ConfigurationError);
    expect(create).toThrow(`"${name}"`);
  });

  it.each([
    ['document', {}],
    ['navigator', { product: 'ReactNative' }],
  ])('refuses a secret in an app, known by its %s', (name, value) => {
    vi.stubGlobal(name, value);
    expect(() => new reactor.ReactorClient(valid)).toThrow(/tokenProvider/);
    expect(
      () => new reactor.ReactorClient({ clientId: 'id', orgId: 'org', tokenProvider: () => 't' }),
    ).not.toThrow();
  });
});

describe('tokens', () => {
  it("fetches one for many callers, and sends Adobe's headers", async () => {
    const { client, requests, tokenRequests } = await serve(() => ok());
    await Promise.all([1, 2, 3].map(() => client.rules.find('RL1')));
    expect(tokenRequests).toHaveLength(1);
    expect(Object.fromEntries(new URLSearchParams(tokenRequests[0].body))).toMatchObject({
      grant_type: 'client_credentials',
      client_secret: SECRET,
    });
    expect(requests[0].headers).toMatchObject({
      authorization: 'Bearer token-1',
      'x-api-key': 'id',
      'x-gw-ims-org-id': 'org@AdobeOrg',
      accept: 'application/vnd.api+json;revision=1',
    });
  });

  it('renews five minutes before expiry', async () => {
    const { connect, tokenRequests } = await serve(() => ok());
    const time = hastyClock();
    const client = connect(time);
    for (const [now, fetched] of [
      [0, 1],
      [86_098_000, 1],
      [86_099_000, 2],
    ]) {
      time.clock.time = now;
      await client.rules.find('RL1');
      expect(tokenRequests).toHaveLength(fetched);
    }
  });

  it('renews once for many callers who meet a 401', async () => {
    const { client, tokenRequests } = await serve(({ headers }) =>
      headers.authorization === 'Bearer token-1' ? { status: 401 } : ok(),
    );
    await Promise.all([1, 2, 3].map(() => client.rules.find('RL1')));
    expect(tokenRequests).toHaveLength(2);
  });

  it('tells a provider to renew, and gives up when that token is refused too', async () => {
    const { connect } = await serve(() => ({ status: 401 }));
    const tokenProvider = vi.fn(() => 'mine');
    await expect(connect({ tokenProvider }).rules.find('RL1')).rejects.toThrow(reactor.AuthenticationError);
    expect(tokenProvider.mock.calls).toEqual([[{ renew: false }], [{ renew: true }]]);
  });

  it('outlasts a failing token service, even for a create', async () => {
    const { client, requests } = await serve(
      () => ok(),
      (_, n) => [{ status: 503 }, 'drop', { json: { access_token: 't' } }][n - 1],
    );
    await client.rules.create({ propertyId: 'PR1', name: 'a' });
    expect(requests).toHaveLength(1);
  });

  it.each([
    ['invalid_scope', /invalid_scope.*"scopes"/],
    ['invalid_client', /invalid_client.*JWT/],
  ])('shows the cause of %s, never the secret', async (code, message) => {
    const { client, tokenRequests } = await serve(
      () => ok(),
      ({ body }) => ({ status: 400, json: { error: code, error_description: `${SECRET} in ${body}` } }),
    );
    const error = await failure(client.rules.find('RL1'));
    expect(error.message).toMatch(message);
    expect(everything(error)).not.toContain('p8e-very');
    expect(tokenRequests).toHaveLength(1);
  });

  it("explains a proxy's certificate", async () => {
    const { connect } = await serve(() => ok());
    const fetch = (_, init) =>
      Promise.reject(
        new TypeError('fetch failed', { cause: new Error(`self-signed certificate ${init.body}`) }),
      );
    const error = await failure(connect({ fetch }).rules.find('RL1'));
    expect(error.message).toMatch(/self-signed certificate.*NODE_EXTRA_CA_CERTS/);
    expect(everything(error)).not.toContain('p8e-very');
  });

  it('keeps secret and token out of errors, activity and the printed client', async () => {
    const { client } = await serve(({ headers }) => ({
      status: 403,
      json: { message: `\x1b[2J${headers.authorization}` },
    }));
    const seen = [];
    client.observe((activity) => seen.push(activity));
    const error = await failure(client.rules.find('RL1'));
    expect(error.message).toContain('\\u001b[2JBearer [redacted]');
    expect(everything([client, error, seen])).not.toMatch(/p8e-very|token-1/);
  });

  it('follows no redirect with the token or the secret', async () => {
    const other = await serve(() => ok());
    const redirect = () => ({ status: 307, headers: { location: `${other.url}/x` } });
    await expect((await serve(redirect)).client.rules.find('RL1')).rejects.toMatchObject({
      code: 'REACTOR_REDIRECT',
    });
    await expect((await serve(redirect, redirect)).client.rules.find('RL1')).rejects.toThrow(/redirect/);
    expect(other.requests).toEqual([]);
  });
});

describe('retries', () => {
  it('doubles the wait, then throws the last error', async () => {
    const { connect } = await serve(() => ({ status: 503 }));
    const time = hastyClock();
    await expect(connect({ ...time, retry: { jitter: 0 } }).rules.find('RL1')).rejects.toThrow(
      reactor.ServerError,
    );
    expect(time.clock.waits).toEqual([1000, 2000, 4000]);
  });

  it('honours Retry-After as seconds or a date, up to the cap', async () => {
    const asked = ['2', new Date(7000).toUTCString(), '86400'];
    const { connect } = await serve((_, n) =>
      n > 3 ? ok() : { status: 429, headers: { 'retry-after': asked[n - 1] } },
    );
    const time = hastyClock();
    await connect(time).rules.create({ propertyId: 'PR1', name: 'a' });
    expect(time.clock.waits).toEqual([2000, 5000, 60_000]);
  });

  it.each([{ status: 502 }, 'drop'])('never repeats a create, build or action after %j', async (reply) => {
    const { client, requests } = await serve(() => reply);
    await expect(client.rules.create({ propertyId: 'PR1', name: 'a' })).rejects.toThrow(
      /may have taken effect/,
    );
    await expect(client.rules.revise('RL1')).rejects.toThrow(/may have taken effect/);
    await expect(client.builds.create('LB1')).rejects.toThrow(/may have taken effect/);
    expect(requests).toHaveLength(3);
  });

  it('counts a delete as done if its reply was lost', async () => {
    const { client } = await serve((_, n) => (n === 1 ? 'drop' : { status: 404 }));
    await expect(client.hosts.delete('HT1')).resolves.toBeUndefined();
    await expect(client.hosts.delete('HT1')).rejects.toThrow(reactor.ResourceNotFoundError);
  });

  it('times out on a silent server or provider', async () => {
    const { connect } = await serve(() => 'hang');
    const options = { timeout: 20, retry: false };
    await expect(connect({ ...options, tokenProvider: () => 't' }).rules.find('RL1')).rejects.toMatchObject({
      code: 'NETWORK_TIMEOUT',
    });
    await expect(
      connect({ ...options, tokenProvider: () => new Promise(() => {}) }).rules.find('RL1'),
    ).rejects.toThrow(/no answer/);
  });

  it.each(['request', 'retry'])('stops when aborted during a %s', async (type) => {
    const { connect } = await serve(() => ({ status: 503 }));
    const client = connect({ retry: { initialMs: 60_000 } });
    const controller = new AbortController();
    client.observe((activity) => activity.type === type && queueMicrotask(() => controller.abort()));
    await expect(client.rules.find('RL1', controller)).rejects.toMatchObject({ code: 'ABORTED' });
  });

  it('says so when a reply is not JSON', async () => {
    const { client } = await serve(() => ({ text: '<html>' }));
    await expect(client.rules.find('RL1')).rejects.toThrow(reactor.ParseError);
  });
});

describe('the rate limit', () => {
  it('lets 120 requests through at once, then one each half second, and reports the waits', async () => {
    const { connect } = await serve(() => ok());
    const client = connect({ ...hastyClock(), rateLimit: undefined });
    const waits = [];
    client.observe(() => {
      throw new Error('A broken observer changes nothing.');
    });
    client.observe(({ type, delayMs }) => type === 'wait' && waits.push(delayMs));
    for (let sent = 0; sent < 120; sent++) await client.rules.find('RL1');
    expect(waits).toEqual([]);
    await Promise.all([1, 2, 3].map(() => client.rules.find('RL1')));
    expect(waits).toEqual([500, 1000, 1500]);
  });
});
