import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { Event, EventHub, EventSource, EventType, memoryStorage } from 'eventhub-runtime';
import { Configuration, ConfigurationApi } from 'eventhub-runtime/configuration';
import { listen } from 'eventhub-runtime/node';
import { Rules } from 'eventhub-runtime/rules';
import { Signal } from 'eventhub-runtime/signal';
import { TestHub } from 'eventhub-runtime/testing';
import { expect, it, onTestFinished, vi } from 'vitest';

const consequence = (detail, type = 'pb') =>
  new Event('Rules Consequence Event', EventType.RULES_ENGINE, EventSource.RESPONSE_CONTENT, {
    triggeredconsequence: { id: 'RC1', type, detail },
  });
const configured = (privacy) => Configuration.with({ initial: { 'global.privacy': privacy } });

async function start(privacy, { storage = memoryStorage(), replies = [], options = {} } = {}) {
  const hub = new TestHub({ storage });
  onTestFinished(() => hub.shutdown());
  hub.network.on(/./, () => {
    const reply = replies.shift() ?? 200;
    return reply instanceof Error ? reply : new Response('', { status: reply });
  });
  await hub.registerExtensions([configured(privacy), Signal.with(options)]);
  return {
    hub,
    post: (path) => hub.dispatch(consequence({ templateurl: `https://a.example/${path}` })),
    setPrivacy: (status) => new ConfigurationApi(hub).setPrivacyStatus(status),
    paths: () => hub.network.calls.map(({ url }) => url.replace('https://a.example/', '')),
  };
}

it('retries the first postback ever more slowly, and drops one that the server rejects', async () => {
  const { hub, post, paths } = await start('optedin', {
    replies: [503, new Error('offline'), 408, 200, 400],
  });
  ['a', 'b?secret', 'c'].forEach(post);
  await hub.advance(2000);
  expect(paths()).toEqual(['a', 'a']);
  await hub.advance(60_000);
  expect(paths()).toEqual(['a', 'a', 'a', 'a', 'b?secret', 'c']);
  expect(hub.errors.map(({ error }) => error.message)).toEqual([
    expect.stringContaining('https://a.example/b was answered with status 400'),
  ]);
});

it('holds postbacks while privacy is unknown, across a restart too', async () => {
  const first = await start('optunknown');
  ['a', 'b'].forEach(first.post);
  await first.hub.advance(60_000);
  await first.hub.shutdown();
  const { hub, paths, setPrivacy } = await start('optunknown', { storage: first.hub.storage });
  await hub.advance(60_000);
  expect([...first.paths(), ...paths()]).toEqual([]);
  setPrivacy('optedin');
  await hub.settle();
  expect(paths()).toEqual(['a', 'b']);
});

it('forgets postbacks at an opt-out, even one that is undone at once', async () => {
  const { hub, post, paths, setPrivacy } = await start('optunknown');
  post('before');
  setPrivacy('optedout');
  post('during');
  setPrivacy('optedin');
  post('after');
  await hub.settle();
  expect(paths()).toEqual(['after']);
});

it('sends nothing for an event from before an opt-in, though its consequence comes after', async () => {
  const { hub, paths, setPrivacy } = await start('optedout');
  const condition = { type: 'matcher', definition: { key: '~type', matcher: 'eq', values: ['visit'] } };
  const consequences = [{ id: 'RC1', type: 'pb', detail: { templateurl: 'https://a.example/{%page%}' } }];
  await hub.registerExtension(Rules.with({ rules: { version: 1, rules: [{ condition, consequences }] } }));
  await hub.settle();
  const visit = (page) => hub.dispatch(new Event('Visit', 'visit', 'app', { page }));
  ['private1', 'private2'].forEach(visit);
  setPrivacy('optedin');
  visit('public');
  await hub.settle();
  expect(paths()).toEqual(['public']);
});

it('sends what version 1 stored, without what it had cleared', async () => {
  const storage = memoryStorage();
  const stored = JSON.parse(readFileSync(new URL('fixtures/stored-version-1.json', import.meta.url), 'utf8'));
  for (const [key, value] of Object.entries(stored)) await storage.set(key, JSON.stringify(value));
  const { hub, paths } = await start('optedin', { storage });
  await hub.settle();
  expect(paths()).toEqual(['first', 'second']);
});

it.each([
  {},
  { templateurl: 'http://a.example/' },
  { templateurl: 'http://127.0.0.1.a.example/' },
  { templateurl: 'https://user:hunter2@a.example/' },
  { templateurl: 'https://a.example\\@b.example/' },
  { templateurl: 'https:///a.example/' },
  { templateurl: 'https://a.example:99999/' },
  { templateurl: 'file:///a' },
  { templateurl: 'https://a.example/', templatebody: {} },
])('reports %j, and sends the next', async (detail) => {
  const { hub, post, paths } = await start('optedin');
  hub.dispatch(consequence(detail));
  post('next');
  await hub.settle();
  expect(paths()).toEqual(['next']);
  expect(hub.errors).toHaveLength(1);
  expect(hub.errors[0].error.message).toMatch(/"RC1" was not sent(?!.*hunter2)/);
});

it('hands the app a URL to open, unless the user has opted out', async () => {
  const openUrl = vi.fn();
  const { hub, setPrivacy } = await start('optunknown', { options: { openUrl } });
  hub.dispatch(consequence({ url: 'shop://sale' }, 'url'));
  setPrivacy('optedout');
  hub.dispatch(consequence({ url: 'shop://other' }, 'url'));
  await hub.settle();
  expect(openUrl.mock.calls).toEqual([['shop://sale']]);
});

it('posts a body to a real server, and follows no redirect', async () => {
  const seen = [];
  const server = await listen((request, response) => {
    void text(request).then((body) => {
      seen.push([request.method, request.url, request.headers['content-type'], body]);
      response.writeHead(request.url === '/moved' ? 307 : 204, { location: '/elsewhere' }).end();
    });
  });
  const hub = new EventHub({ logLevel: 'silent' });
  onTestFinished(() => hub.shutdown().then(() => server.close()));
  await hub.registerExtensions([configured('optedin'), Signal]);
  hub.dispatch(consequence({ templateurl: `${server.url}/moved`, timeout: 30 }));
  const detail = { templatebody: '"é"', contenttype: 'application/json', timeout: 30 };
  hub.dispatch(consequence({ templateurl: `${server.url}/?a=\r\nX: 1`, ...detail }, 'pii'));
  await vi.waitUntil(() => seen.length >= 2, { timeout: 4000 });
  expect(seen).toEqual([
    ['GET', '/moved', undefined, ''],
    ['POST', '/?a=%0D%0AX:%201', 'application/json', '"é"'],
  ]);
});
