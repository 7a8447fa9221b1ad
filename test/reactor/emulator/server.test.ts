import { text } from 'node:stream/consumers';
import { listen } from 'eventhub-runtime/node';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { codeOf, connect, names, ref } from './wire.js';

describe('the gateway', () => {
  it('gives a token only for the right credentials, and stops taking it once expired', async () => {
    const { emulator, send } = await connect({ seed: 'empty' });
    const grant = async (client_secret) => {
      const form = {
        grant_type: 'client_credentials',
        scope: 'openid',
        client_id: emulator.credentials.clientId,
        client_secret,
      };
      return (await fetch(emulator.tokenUrl, { method: 'POST', body: new URLSearchParams(form) })).json();
    };
    const statusWith = async (token) =>
      (await send('GET', '/profile', undefined, { authorization: `Bearer ${token}` })).status;
    expect(await grant('wrong')).toMatchObject({ error: 'invalid_client' });
    const { access_token } = await grant(emulator.credentials.clientSecret);
    expect(await statusWith(access_token)).toBe(200);
    emulator.expireTokens();
    expect(await statusWith(access_token)).toBe(401);
    emulator.faults.tokenLifetimeMs = 0;
    expect(await statusWith(emulator.issueToken())).toBe(401);
    expect([emulator.requestCount, emulator.tokenRequestCount]).toEqual([3, 2]);
  });

  it('says what is wrong with a request', async () => {
    const { emulator, send } = await connect();
    const property = `/properties/${emulator.demo.web.propertyId}`;
    expect(codeOf(await send('GET', property, undefined, { accept: 'application/json' }))).toBe(
      '404 not-found',
    );
    expect(codeOf(await send('GET', property, undefined, { 'x-gw-ims-org-id': 'other' }))).toBe(
      '403 not-authorized',
    );
    expect(codeOf(await send('POST', `${property}/rules`, '{'))).toBe('400 bad-request');
    expect(codeOf(await send('POST', `${property}/rules`, '{}', { 'content-type': 'text/plain' }))).toBe(
      '415 unsupported-media-type',
    );
    expect(codeOf(await send('GET', `${property}/rule_components`))).toBe('405 method-not-allowed');
    for (const path of ['/adapters', `${property}/constructor`, '/assets/launch.js']) {
      expect(codeOf(await send('GET', path))).toBe('501 not-implemented');
    }
  });

  it('never shows a secret again, not even in the audit trail', async () => {
    const { emulator, create, get } = await connect();
    const { propertyId, environments } = emulator.demo.web;
    const secret = await create(
      `/properties/${propertyId}`,
      'secrets',
      { name: 'Login', type_of: 'simple-http', credentials: { username: 'shop', password: 'hush' } },
      { environment: ref('environments', environments.spare) },
    );
    expect(secret.attributes.credentials).toEqual({ username: 'shop' });
    expect(JSON.stringify(await get('/audit_events'))).not.toContain('hush');
  });
});

describe('faults', () => {
  it('limits the rate, and fails every nth request, until switched off', async () => {
    const { emulator, send } = await connect({
      seed: 'empty',
      faults: { rateLimit: { requests: 1, perMs: 60_000 } },
    });
    await send('GET', '/profile');
    expect(Number((await send('GET', '/profile')).headers.get('retry-after'))).toBeGreaterThan(0);
    Object.assign(emulator.faults, { rateLimit: undefined, failEvery: 2 });
    for (let sent = 0; sent < 3; sent++) await send('GET', '/profile');
    emulator.faults.failEvery = undefined;
    await send('GET', '/profile');
    expect(emulator.requests.map(({ status }) => status)).toEqual([200, 429, 200, 503, 200, 200]);
  });

  it.each([
    [{ status: 502 }, 502, []],
    [{ status: 502, after: true }, 502, ['New']],
    [{ drop: true }, 'dropped', []],
    [{ drop: true, after: true }, 'dropped', ['New']],
  ])('injects %j into one request', async (fault, outcome, created) => {
    const { emulator, send, get } = await connect();
    const path = `/properties/${emulator.demo.web.propertyId}/rules`;
    emulator.faults.intercept = ({ method }) => (method === 'POST' ? fault : undefined);
    const sent = send('POST', path, { data: { type: 'rules', attributes: { name: 'New' } } });
    expect(
      await sent.then(
        ({ status }) => status,
        () => 'dropped',
      ),
    ).toBe(outcome);
    expect(names(await get(`${path}?filter[name]=EQ New`))).toEqual(created);
  });

  it('closes at once while a slow request is waiting', async () => {
    const { emulator, send } = await connect({ seed: 'empty', faults: { latencyMs: 600_000 } });
    const cut = expect(send('GET', '/profile')).rejects.toThrow();
    await vi.waitFor(() => expect(emulator.requestCount).toBe(1));
    await emulator.close();
    await cut;
  });
});

describe('callbacks', () => {
  it('posts subscribed events, and tries again until one is accepted', async () => {
    const received = [];
    const receiver = await listen(async (request, response) => {
      received.push(JSON.parse(await text(request)).data.attributes.type_of);
      response.writeHead(received.length === 1 ? 500 : 200).end();
    });
    onTestFinished(() => receiver.close());
    const { emulator, create } = await connect({ callbackRetryMs: [1] });
    const property = `/properties/${emulator.demo.web.propertyId}`;
    await create(property, 'callbacks', { url: receiver.url, subscriptions: ['rule.created'] });
    await create(property, 'libraries', { name: 'Not subscribed' });
    await create(property, 'rules', { name: 'New' });
    await vi.waitFor(() => expect(received).toEqual(['rule.created', 'rule.created']), 5000);
  });

  it.each([
    [false, ['localhost']],
    [true, ['hooks.invalid', 'localhost']],
  ])('with allowRemoteCallbacks %s, calls %j', async (allowRemoteCallbacks, expected) => {
    const { emulator, create } = await connect({ allowRemoteCallbacks });
    const called = [];
    const realFetch = fetch;
    // Only the emulator itself is reached for real.
    vi.stubGlobal('fetch', async (url, init) => {
      if (new URL(url).origin === emulator.url) return realFetch(url, init);
      called.push(new URL(url).hostname);
      return new Response();
    });
    onTestFinished(async () => {
      await emulator.close();
      vi.unstubAllGlobals();
    });
    const property = `/properties/${emulator.demo.web.propertyId}`;
    for (const url of ['https://hooks.invalid/', 'https://localhost/']) {
      await create(property, 'callbacks', { url, subscriptions: ['rule.created'] });
    }
    await create(property, 'rules', { name: 'New' });
    await vi.waitFor(() => expect(called).toEqual(expected), 5000);
  });
});

describe('starting', () => {
  it('names a port that is taken', async () => {
    const { emulator } = await connect({ seed: 'empty' });
    const port = Number(new URL(emulator.url).port);
    await expect(startEmulator({ port })).rejects.toMatchObject({
      code: 'LISTEN_FAILED',
      message: expect.stringContaining(String(port)),
    });
  });

  it.each([{ seed: 'full' }, { port: -1 }, { processingMs: '5' }, { faults: { latency: 5 } }])(
    'refuses %j',
    async (options) => {
      await expect(startEmulator(options)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    },
  );

  it('has no demo ids when empty, and can still be spread', async () => {
    const { emulator } = await connect({ seed: 'empty' });
    expect(() => emulator.demo).toThrow(/seed: 'demo'/);
    expect({ ...emulator }.url).toBe(emulator.url);
  });
});
