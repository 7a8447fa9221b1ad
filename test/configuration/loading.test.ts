import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { Event, Extension, memoryStorage } from 'eventhub-runtime';
import { CONFIGURATION_NAME } from 'eventhub-runtime/configuration';
import { temporaryFolder } from '../support/temporary-folder.js';
import { manualClock, serve } from '../toolkit/support.js';
import { startApp } from './support.js';

const turn = () => new Promise((resolve) => setImmediate(resolve));
const hang = () => {};
const echoPath = (request, response) => {
  const status = request.headers['if-none-match'] === '"v1"' ? 304 : 200;
  response.writeHead(status, { etag: '"v1"' }).end(JSON.stringify({ path: request.url }));
};
const startAt = (site, options = {}, hubOptions = {}) =>
  startApp({ baseUrl: site.url, ...options }, { fetch, ...hubOptions });

describe('an app id', () => {
  it('keeps the state pending until its download ends, each version with its own overrides', async () => {
    const waiting = [];
    const site = await serve((_, response) => waiting.push(response));
    const { hub, configuration, state, published } = await startAt(site);
    const between = new Event('Between', 't', 's');
    configuration.configureWithAppID('shop');
    hub.dispatch(between);
    configuration.setPrivacyStatus('optedout');
    const privacy = configuration.getPrivacyStatus();
    await vi.waitFor(() => expect(waiting).toHaveLength(1));
    expect([state(between).status, state().status]).toEqual(['PENDING', 'PENDING']);

    waiting[0].end('{"global.privacy":"optedin"}');
    expect(await privacy).toBe('optedout');
    await hub.idle();
    expect(state(between)).toEqual({ status: 'SET', value: { 'global.privacy': 'optedin' } });
    expect(published.map((data) => data['global.privacy'])).toEqual(['optedin', 'optedout']);
  });

  it('is named in the timeout of a request that it holds up', async () => {
    const site = await serve(hang);
    const { hub } = await startAt(site, { appId: 'shop' });
    await hub.registerExtension(
      class extends Extension {
        name = 'com.example.gated';
        onRegistered() {
          this.api.registerEventListener('t', 's', () => {});
        }
        readyForEvent(event) {
          return this.api.getSharedState(CONFIGURATION_NAME, event).status === 'SET';
        }
      },
    );
    await expect(hub.request(new Event('Ask', 't', 's'), { timeout: 50 })).rejects.toThrow(
      `${site.url}/shop.json`,
    );
  });

  it('is remembered, and starts from its cache while the server hangs', async () => {
    const [site, storage] = [await serve(echoPath), memoryStorage()];
    const first = await startAt(site, {}, { storage });
    first.configuration.configureWithAppID('a/b c?');
    const downloaded = await first.configuration.getConfiguration();
    expect(downloaded).toEqual({ path: '/a/b%20c%3F.json' });
    await first.hub.shutdown();

    site.handle = hang;
    const second = await startAt(site, { initial: { bundled: true } }, { storage });
    expect(second.state()).toEqual({ status: 'SET', value: downloaded });
    await vi.waitFor(() => expect(site.requests[1].headers['if-none-match']).toBe('"v1"'));
    second.configuration.configureWithAppID(' ');
    await second.hub.idle();
    await second.hub.shutdown();
    expect((await startAt(site, {}, { storage })).state().status).toBe('NONE');
  });

  it('given as an option gives way to the next release’s', async () => {
    const [site, storage] = [await serve(echoPath), memoryStorage()];
    for (const appId of ['old', 'new']) {
      const { hub, configuration } = await startAt(site, { appId }, { storage });
      expect(await configuration.getConfiguration()).toEqual({ path: `/${appId}.json` });
      await hub.shutdown();
    }
  });

  it('replaces `initial` once it is downloaded', async () => {
    const { state } = await startAt(await serve(echoPath), { appId: 'shop', initial: { a: 1 } });
    expect(state().value).toEqual({ a: 1 });
    await vi.waitFor(() => expect(state().value).toEqual({ path: '/shop.json' }));
  });

  it('is downloaded once in 15 s, unless refreshed', async () => {
    const [site, clock] = [await serve(echoPath), manualClock()];
    const { configuration, errors } = await startAt(site, { appId: 'shop' }, { clock });
    const requestsAfter = async (ms) => {
      clock.advance(ms);
      configuration.configureWithAppID('shop');
      expect(await configuration.getConfiguration()).toEqual({ path: '/shop.json' });
      return site.requests.length;
    };
    expect([await requestsAfter(0), await requestsAfter(14_999), await requestsAfter(1)]).toEqual([1, 1, 2]);
    expect([await configuration.refresh(), site.requests.length, errors]).toEqual([true, 3, []]);
  });

  it.each([
    ['HTTP_ERROR', (_, response) => response.writeHead(503).end()],
    ['INVALID_JSON', (_, response) => response.end('<html>')],
    ['INVALID_CONFIGURATION', (_, response) => response.end('null')],
    ['TOO_LARGE', (_, response) => response.writeHead(200, { 'content-length': 1e9 }).write('{')],
    ['NETWORK_FAILED', (request) => request.socket.destroy()],
  ])('keeps the last good configuration and its cache after %s', async (code, handle) => {
    const [site, storage] = [await serve(echoPath), memoryStorage()];
    const { hub, configuration, state, errors } = await startAt(site, { appId: 'shop' }, { storage });
    const good = { status: 'SET', value: await configuration.getConfiguration() };
    site.handle = handle;
    expect(await configuration.refresh()).toBe(false);
    expect([state(), errors.map((error) => error.code)]).toEqual([good, [code]]);
    await hub.shutdown();
    expect((await startAt(site, { appId: 'shop' }, { storage })).state()).toEqual(good);
  });

  it('falls back on its own cache when the app returns to it offline', async () => {
    const site = await serve(echoPath);
    const { configuration } = await startAt(site, { appId: 'a' });
    await configuration.getConfiguration();
    configuration.configureWithAppID('b');
    await configuration.getConfiguration();
    site.handle = (request) => request.socket.destroy();
    configuration.configureWithAppID('a');
    expect(await configuration.getConfiguration()).toEqual({ path: '/a.json' });
  });

  it('stops holding the state after 10 s', async () => {
    const clock = manualClock();
    const { state, errors } = await startAt(await serve(hang), { appId: 'shop' }, { clock });
    clock.advance(10_000);
    await vi.waitFor(() => expect(state()).toEqual({ status: 'SET', value: {} }));
    expect(errors).toMatchObject([{ code: 'NETWORK_TIMEOUT' }]);
  });

  it('is retried in the background with a capped back-off, and reported once', async () => {
    const clock = manualClock();
    const fetch = vi.fn(() => Promise.reject(new Error('offline')));
    const { hub, state, errors } = await startApp({ appId: 'shop', initial: { a: 1 } }, { clock, fetch });
    for (const [index, seconds] of [5, 10, 20, 40, 80, 160, 300, 300].entries()) {
      await turn();
      clock.advance(seconds * 1000 - 1);
      await turn();
      expect(fetch).toHaveBeenCalledTimes(index + 1);
      expect([...clock.timers].filter((timer) => !timer.background)).toEqual([]);
      expect(state()).toEqual({ status: 'SET', value: { a: 1 } });
      clock.advance(1);
    }
    await turn();
    fetch.mockImplementation(async () => new Response('{"a":2}'));
    clock.advance(300_000);
    await vi.waitFor(() => expect(state().value).toEqual({ a: 2 }));
    expect(errors).toHaveLength(1);
    expect(JSON.stringify(hub.diagnose())).not.toContain('failed, and is retried');
  });
});

describe('the last explicit call', () => {
  it.each(['app id', 'file'])('wins over a slower download when it names an %s', async (kind) => {
    const site = await serve(
      (request, response) => request.url !== '/slow.json' && echoPath(request, response),
    );
    const { hub, configuration, state, errors } = await startAt(site);
    const between = new Event('Between', 't', 's');
    configuration.configureWithAppID('slow');
    hub.dispatch(between);
    await vi.waitFor(() => expect(site.requests).toHaveLength(1));
    const path = join(temporaryFolder(), 'fast.json');
    writeFileSync(path, '{"path":"/fast.json"}');
    if (kind === 'file') configuration.configureWithFileInPath(path);
    else configuration.configureWithAppID('fast');
    expect(await configuration.getConfiguration()).toEqual({ path: '/fast.json' });
    expect([state(between).status, errors]).toEqual(['SET', []]);
    await vi.waitFor(() => expect(site.requests[0].socket.destroyed).toBe(true));
  });
});

describe('a source', () => {
  it('may be a plain function, which refresh calls again', async () => {
    let count = 0;
    const { configuration, state } = await startApp({ source: async () => ({ count: ++count }) });
    expect(await configuration.getConfiguration()).toEqual({ count: 1 });
    expect([await configuration.refresh(), state().value]).toEqual([true, { count: 2 }]);
  });

  it('may keep pushing, in step with queued updates, and only changes are published', async () => {
    let push;
    const source = (context) => {
      push = context.push;
      push({ version: 1 });
    };
    const { hub, configuration, state, published, warnings } = await startApp({ source });
    push({ version: 1 });
    await hub.idle();
    expect(published).toEqual([{ version: 1 }]);
    configuration.updateConfiguration({ a: 1 });
    push({ version: 2 });
    configuration.updateConfiguration({ b: 1 });
    await hub.idle();
    expect([state().value, warnings]).toEqual([{ version: 2, a: 1, b: 1 }, []]);
  });

  it('starts from its own cache, and cannot touch the overrides', async () => {
    const storage = memoryStorage();
    const cached = (context) => context.storage.get('overrides');
    const load = (context) => context.storage.set('overrides', { a: 1 }).then(() => ({ a: 1 }));
    const first = await startApp({ source: { load, cached } }, { storage });
    await first.configuration.getConfiguration();
    await first.hub.shutdown();
    expect((await startApp({ source: { load: hang, cached } }, { storage })).state().value).toEqual({ a: 1 });
    expect((await startApp({}, { storage })).state().status).toBe('NONE');
  });

  it('is aborted and called again after it fails', async () => {
    const [clock, contexts] = [manualClock(), []];
    const source = (context) => ({ attempt: contexts.push(context) });
    const { configuration, state, errors } = await startApp({ source, retry: { initialMs: 10 } }, { clock });
    await configuration.getConfiguration();
    contexts[0].fail(new Error('Poll failed'));
    expect([contexts[0].signal.aborted, errors[0].message]).toEqual([true, 'Poll failed']);
    clock.advance(10);
    await vi.waitFor(() => expect(state().value).toEqual({ attempt: 2 }));
  });

  it('is no longer heard once an app id replaces it', async () => {
    let context;
    const source = (given) => void (context = given);
    const { configuration } = await startAt(await serve(echoPath), { source });
    configuration.configureWithAppID('shop');
    await configuration.getConfiguration();
    context.push({ late: true });
    expect([context.signal.aborted, await configuration.getConfiguration()]).toEqual([
      true,
      { path: '/shop.json' },
    ]);
  });

  it('is aborted, with no timer left, when Configuration is unregistered', async () => {
    const clock = manualClock();
    let signal;
    const { hub } = await startApp({ source: (context) => void (signal = context.signal) }, { clock });
    await hub.unregisterExtension(CONFIGURATION_NAME);
    expect([signal.aborted, [...clock.timers].filter(({ ms }) => ms === 30_000)]).toEqual([true, []]);
  });
});
