import { Event } from 'eventhub-runtime';
import {
  createExtensionServer,
  createPlatformServer,
  embeddedOutbox,
  signRequest,
} from 'eventhub-runtime/remote';
import { VirtualClock } from 'eventhub-runtime/testing';
import { describe, expect, it, vi } from 'vitest';
import { hello, P, project, startPlatform, startService, token } from './support.js';

const until = (check) => vi.waitFor(check, { timeout: 4000, interval: 10 });
const created = (n) => new Event('Created', 'event_created', 'platform', { n });
const status = (code, headers) => (response) => response.writeHead(code, headers).end();
const raw = (body) => (response) => response.end(body);

describe('projects', () => {
  it('publishes tabs with the default icon and assets, pending until they are known', async () => {
    let held;
    const service = await startService({ [`${P}/assets`]: (response) => (held = response) });
    const { state } = await startPlatform(service, { projects: [project] });
    await until(() => expect(held).toBeDefined());
    expect(state().status).toBe('PENDING');
    held.end('\ufeff[{"name":"a","data":1}]\r\n');
    await until(() => expect(state().status).toBe('SET'));
    expect(state().value.projects.p1).toMatchObject({
      tabs: [{ icon: 'th' }],
      assets: [{ name: 'a', data: 1 }],
    });
  });

  it('shakes hands when a project is added, renamed, reconfigured or reloaded, and not otherwise', async () => {
    const service = await startService();
    const { remote, state } = await startPlatform(service);
    const renamed = { ...project, name: 'Final' };
    for (const each of [project, project, renamed, { ...renamed, config: { top: 3 } }])
      await remote.setProject(each);
    await remote.reload();
    expect(service.bodies('/lvis/i1/projects').map((body) => [body.project_name, body.config])).toEqual([
      ['Quiz', {}],
      ['Final', {}],
      ['Final', { top: 3 }],
      ['Final', { top: 3 }],
    ]);
    await remote.removeProject('p1');
    expect(state().value.projects).toEqual({});
  });

  it('answers analytics, field and tab requests, and sends only the wanted notifications', async () => {
    const values = [{ name: 'votes', value: 12 }];
    const service = await startService({
      [`${P}/events/e1/analytics`]: { metrics: values },
      [`${P}/fields/a%2Fb?q=x%26y`]: values,
      [`${P}/notifications/listings`]: status(200),
    });
    const { remote } = await startPlatform(service, { projects: [project] });
    expect(await remote.getAnalytics('p1', 'e1')).toEqual(values);
    expect(await remote.getFieldValues('p1', 'a/b', 'x&y')).toEqual(values);
    expect(await remote.getEventTabs('p1', 'e1')).toEqual([]);
    expect([await remote.notifyListings('p1'), await remote.notifyElements('p1', 'e1')]).toEqual([
      true,
      false,
    ]);
    expect(service.calls.filter(({ path }) => path.includes('notifications'))).toHaveLength(1);
    await expect(remote.getAnalytics('p2', 'e1')).rejects.toMatchObject({ code: 'REMOTE_UNKNOWN_PROJECT' });
    await expect(remote.getAnalytics('p1', '..')).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});

describe('a faulty service', () => {
  it.each([
    ['too large', 'tabs', raw(' '.repeat(2 ** 20 + 1)), 'TOO_LARGE', /1048576 bytes/],
    ['not JSON', 'tabs', raw('<html>'), 'REMOTE_BAD_REPLY', /not JSON/],
    ['too deep', 'assets', raw('['.repeat(300) + ']'.repeat(300)), 'REMOTE_BAD_REPLY', /deep/],
    [
      'a script URL',
      'tabs',
      [{ name: 'a', level: 'p', url: 'javascript:1' }],
      'REMOTE_BAD_REPLY',
      /\[0\].url/,
    ],
    ['a repeated name', 'assets', [{ name: 'a' }, { name: 'a' }], 'REMOTE_BAD_REPLY', /repeats/],
    ['a redirect', 'tabs', status(302, { location: '/hooks' }), 'REDIRECT_REFUSED', /302/],
    ['a refusal', 'tabs', status(403), 'REMOTE_STATUS', /token/],
  ])('keeps the last good state when a reply is %s', async (_, endpoint, reply, code, message) => {
    const service = await startService();
    const { remote, state } = await startPlatform(service);
    await remote.setProject(project);
    const good = state();
    service.replies[`${P}/${endpoint}`] = reply;
    await expect(remote.setProject(project)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(state()).toEqual(good);
    expect(service.bodies('/hooks')).toEqual([]);
  });

  it('gives up on a hang after 5 s, and answers other requests meanwhile', async () => {
    const [service, clock] = [await startService(), new VirtualClock()];
    const { remote, state } = await startPlatform(service, { scheme: 'lvis' }, { clock });
    await remote.setProject(project);
    const good = state();
    service.replies[`${P}/tabs`] = (response) => response.write('[');
    const outcome = remote.setProject(project).catch((error) => error);
    await until(() => expect(service.bodies(`${P}/tabs`)).toHaveLength(2));
    expect(await remote.getEventTabs('p1', 'e1')).toEqual([]);
    await clock.advance(5000);
    expect(await outcome).toMatchObject({ code: 'NETWORK_TIMEOUT' });
    expect(state()).toEqual(good);
  });

  it.each(['//a', '/../a', '/%2E%2e/a', '/.\t./a', '/..\\a', 'a'])(
    'refuses the webhook path %j',
    async (path) => {
      const service = await startService({ '/lvis': { ...hello, event_subscription: { types: [], path } } });
      const { remote } = await startPlatform(service);
      await expect(remote.getService()).rejects.toThrow(/stay under the base URL/);
    },
  );

  it('retries the handshake with back-off and a note, then adds the waiting projects', async () => {
    const [service, clock] = [await startService({ '/lvis': status(503) }), new VirtualClock()];
    const { hub, remote, state } = await startPlatform(service, {}, { clock });
    await expect(remote.getService()).rejects.toMatchObject({ code: 'REMOTE_STATUS' });
    await clock.advance(1000);
    await expect(remote.setProject(project)).rejects.toMatchObject({ code: 'REMOTE_STATUS' });
    await hub.idle();
    expect(JSON.stringify(hub.diagnose())).toMatch(/handshake failed.*503/);
    await clock.advance(1500);
    expect(service.bodies('/lvis')).toHaveLength(2);
    service.replies['/lvis'] = hello;
    await clock.advance(500);
    await until(() => expect(state()).toMatchObject({ status: 'SET', value: { projects: { p1: {} } } }));
    expect(JSON.stringify(hub.diagnose())).not.toMatch(/handshake/);
  });
});

describe('webhooks', () => {
  it('delivers the events from before the first handshake, in order and across a restart', async () => {
    const service = await startService({ '/lvis': () => undefined });
    const first = await startPlatform(service);
    const events = [created(1), new Event('Other', 'other', 'platform'), created(2)];
    for (const event of events) first.hub.dispatch(event);
    await first.hub.idle();
    await first.hub.shutdown();
    service.replies['/lvis'] = hello;
    const { hub } = await startPlatform(service, {}, { storage: first.storage });
    hub.dispatch(created(3));
    await until(() => expect(service.bodies('/hooks').map(({ payload }) => payload.n)).toEqual([1, 2, 3]));
    const [{ id, timestamp: ts }] = events;
    expect(service.bodies('/hooks')[0]).toEqual({ id, ts, type: 'event_created', payload: { n: 1 } });
  });

  it("keeps the bundled extensions' events from a service that asks for them", async () => {
    const types = ['com.adobe.eventType.configuration', 'event_created'];
    const service = await startService({
      '/lvis': { ...hello, event_subscription: { types, path: '/hooks' } },
    });
    const { hub } = await startPlatform(service);
    for (const type of types) hub.dispatch(new Event('Any', type, 'platform'));
    await until(() => expect(service.bodies('/hooks').map(({ type }) => type)).toEqual(['event_created']));
  });

  it('lists dead letters and sends them again with the same id', async () => {
    const service = await startService({ '/hooks': status(204) });
    const { hub, remote } = await startPlatform(service, { outbox: embeddedOutbox({ retryDelayMs: 1 }) });
    const event = created(1);
    hub.dispatch(event);
    await until(async () => expect(await remote.deadLetters()).toMatchObject([{ attempts: 5 }]));
    service.replies['/hooks'] = {};
    expect(await remote.resend(event.id)).toBe(1);
    await until(() => expect(service.bodies('/hooks').map(({ id }) => id)).toEqual(Array(6).fill(event.id)));
    expect(await remote.deadLetters()).toEqual([]);
  });
});

it('publishes feeds at the documented path, and keeps the last good copy', async () => {
  const [source, path] = [`${P}/events/ab12/feeds/results`, '/events/ab/ab12/leaderboard/results.json'];
  const service = await startService({ [source]: [1] });
  const publishFeed = vi.fn();
  const { hub, remote, errors } = await startPlatform(service, {
    projects: [project],
    feedInterval: 5,
    publishFeed,
  });
  const server = createPlatformServer(hub, { extensions: [{ name: 'board', token }] });
  await remote.startFeeds('p1', 'ab12');
  service.replies[source] = [2];
  await until(async () => expect(await remote.getFeed(path)).toBe('[2]'));
  service.replies[source] = raw('[3');
  await until(() => expect(errors[0]).toMatchObject({ code: 'REMOTE_BAD_REPLY' }));
  await remote.stopFeeds('p1', 'ab12');
  expect(await (await server.fetch(new Request(service.url + path))).json()).toEqual([2]);
  expect(publishFeed.mock.calls).toEqual([
    [path, '[1]'],
    [path, '[2]'],
  ]);
});

async function ask(server, path, signWith = token) {
  const url = `http://127.0.0.1${path}`;
  const headers = await signRequest({ scheme: 'hmac', token: signWith, method: 'GET', url, now: Date.now() });
  return server.fetch(new Request(url, { headers }));
}

it("answers signed access checks through the host's callback", async () => {
  const { hub, remote } = await startPlatform(await startService());
  await remote.getService();
  const access = vi.fn(({ projectId }) =>
    projectId === 'p 1' ? { id: 'u1', name: 'A', password: 'x' } : null,
  );
  const server = createPlatformServer(hub, { extensions: [{ name: 'board', token }], access });
  const granted = await ask(server, '/p/p%201/sessions/s1?extension_id=demo');
  expect(await granted.json()).toEqual({ user: { id: 'u1', name: 'A' } });
  expect((await ask(server, '/sa_sessions/s1?service_id=demo')).status).toBe(404);
  expect((await ask(server, '/sa_sessions/s1?service_id=other')).status).toBe(403);
  expect((await ask(server, '/sa_sessions/s1?service_id=demo', `${token}?`)).status).toBe(403);
  expect(access.mock.calls.flat()).toEqual([
    { extension: 'board', session: 's1', projectId: 'p 1' },
    { extension: 'board', session: 's1', projectId: null },
  ]);
});

it('keeps tokens and API keys out of logs, state, storage and recordings, even if they are echoed', async () => {
  const key = 'the-control-api-key';
  const service = await startService();
  const { hub, remote, state, logs, storage, recorder } = await startPlatform(service, {
    apiKey: async () => key,
  });
  hub.dispatch(created(1));
  await remote.setProject(project);
  expect(service.bodies('/lvis/i1/projects')[0].api_key).toBe(key);
  await expect(remote.setProject({ ...project, api_key: key })).rejects.toThrow(/apiKey option/);
  for (const echo of [
    [{ name: 'a', data: key }],
    [{ name: token }],
    raw(key),
    (r) => r.writeHead(500).end(key),
  ]) {
    service.replies[`${P}/assets`] = echo;
    await expect(remote.setProject(project)).rejects.toThrow(/assets/);
  }
  const stored = await Promise.all((await storage.keys()).map((name) => storage.get(name)));
  const everything = JSON.stringify([logs, state(), stored, recorder.text(), hub.diagnose()]);
  expect(logs.join()).toMatch(/holds the token or an API key/);
  expect(recorder.text()).toContain('Quiz');
  for (const secret of [key, token]) expect(everything).not.toContain(secret);
});

it.each([
  [{ baseUrl: 'http://service.invalid' }, /https/],
  [{ token: undefined }, /token/],
  [{ scheme: 'md5' }, /scheme/],
  [{ feedInterval: 0 }, /feedInterval/],
])('refuses to register with %j', async (options, message) => {
  const { result } = await startPlatform(await startService(), options, { fetch: vi.fn() });
  expect(result.error.message).toMatch(message);
});

it.each([
  ['hangs', () => new Promise(() => undefined), /took over 5000 ms/],
  ['throws', () => Promise.reject(new Error('the-key')), /left out since it may hold a key\.$/],
])('does not stay pending when the apiKey function %s', async (_, source, message) => {
  const [clock, apiKey] = [new VirtualClock(), vi.fn(source)];
  const { remote, state } = await startPlatform(await startService(), { apiKey }, { clock });
  const outcome = remote.setProject(project).catch((error) => error);
  await until(() => expect(apiKey).toHaveBeenCalled());
  await clock.advance(5000);
  expect(await outcome).toMatchObject({ code: 'REMOTE_NO_API_KEY', message: expect.stringMatching(message) });
  expect(state().status).toBe('SET');
});

it.each(['hmac', 'lvis'])(
  'works with createExtensionServer under %s, given only the required options',
  async (scheme) => {
    const server = createExtensionServer({ token, scheme, serviceId: 'demo', serviceType: 'leaderboard' });
    const fetch = (url, init) => server.fetch(new Request(url, init));
    const { remote } = await startPlatform(
      { url: 'http://127.0.0.1' },
      { scheme, instance: undefined },
      { fetch },
    );
    expect(await remote.setProject(project)).toEqual({ name: 'Quiz', tabs: [], assets: [] });
  },
);

it('lets readers of its state go on when the service has been down for 60 s', async () => {
  const clock = new VirtualClock();
  const fetch = () => Promise.reject(new Error('connection refused'));
  const { hub, state } = await startPlatform({ url: 'http://127.0.0.1' }, {}, { clock, fetch });
  await clock.advance(59_999, () => hub.idle());
  expect(state().status).toBe('PENDING');
  await clock.advance(1);
  expect(state()).toEqual({ status: 'SET', value: { service: null, projects: {} } });
});
