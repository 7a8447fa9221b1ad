import { Event, EventHub, Extension } from 'eventhub-runtime';
import { Inspector } from 'eventhub-runtime/inspector';
import { Rules, RulesApi } from 'eventhub-runtime/rules';
import { VirtualClock } from 'eventhub-runtime/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { file, matcher, rule, tap } from '../rules/extension/support.js';
import { follow, names, ofKind, serve } from './support.js';

const patiently = { timeout: 10_000 };
const url = 'http://127.0.0.1:9/#key=a-key-that-nobody-checks';

class Early extends Extension {
  readonly name = 'early';
  override onRegistered() {
    this.api.createSharedState({ user: { email: 'ann@example.com' } });
    this.api.dispatch(new Event('First', 'a', 'b'));
  }
}

async function start(extensions, options = {}) {
  const hub = new EventHub({ logLevel: 'error', ...options });
  onTestFinished(() => hub.shutdown());
  for (const { error } of await hub.registerExtensions(extensions)) if (error) throw error;
  return hub;
}

it.each(['first', 'last'])(
  'shows the first event and state when listed %s, up to shutdown',
  async (place) => {
    const server = await serve();
    const inspector = Inspector.with({ url: server.url });
    const hub = await start(place === 'first' ? [inspector, Early] : [Early, inspector]);
    hub.dispatch(tap());
    await hub.idle();
    await hub.shutdown();
    const lines = follow(server);
    await expect.poll(() => lines.at(-1)?.kind).toBe('end');
    expect(
      names(lines)
        .filter((name) => ['First', 'Tap'].includes(name))
        .sort(),
    ).toEqual(['First', 'Tap']);
    expect(ofKind(lines, 'state').filter(({ extension }) => extension === 'early')).toHaveLength(1);
  },
);

it('says why an extension is stuck, and why rules failed, without a secret', async () => {
  class Stuck extends Extension {
    readonly name = 'stuck';
    override readyForEvent() {
      this.api.setDiagnosisNote('no account for ann@example.com');
      return this.api.getSharedState('absent') !== null;
    }
  }
  const keys = ['pin', 'card.number', '~state.early/user.email', '~all_json', '~all_url', 'size'];
  const rules = file(...keys.map((key) => rule(matcher(key, 'eq', 'other'), ['say', { text: 'hi' }])));
  const redact = { keys: ['email', 'pin'], replace: (value) => (value?.isCard ? { number: '***' } : value) };
  const server = await serve();
  const lines = follow(server);
  const hub = await start([Inspector.with({ url: server.url, redact }), Early, Stuck, Rules.with({ rules })]);
  await hub.idle();
  const event = tap({ pin: 'x9z', card: { isCard: true, number: 'card-4111' }, size: 'large' });
  hub.dispatch(event);
  await new RulesApi(hub).explain(event);
  const summary = () =>
    ofKind(lines, 'diagnosis')
      .at(-1)
      ?.diagnosis.extensions.find(({ name }) => name === 'stuck').summary;
  await expect
    .poll(summary, patiently)
    .toMatch(/no account for \[redacted\].*absent, which is not registered/);
  await hub.shutdown();
  await expect.poll(() => lines.at(-1).kind, patiently).toBe('end');

  const explained = ofKind(lines, 'rules').find(({ number }) => number === event.number);
  expect(explained.rules.map(({ failures }) => failures[0].actual)).toEqual([
    ...Array(5).fill('[redacted]'),
    'large',
  ]);
  expect(JSON.stringify(lines)).not.toMatch(/ann@|x9z|card-4111/);
});

it('explains an event that is dispatched right after the start', async () => {
  const server = await serve();
  const lines = follow(server);
  const rules = file(rule(matcher('size', 'eq', 1), ['say', { text: 'hi' }]));
  const hub = await start([Inspector.with({ url: server.url }), Rules.with({ rules })]);
  const event = tap();
  hub.dispatch(event);
  await expect.poll(() => ofKind(lines, 'rules').map(({ number }) => number)).toContain(event.number);
});

it('finds a server that starts later, and gives a restarted one the states again', async () => {
  const absent = await serve();
  const address = { port: absent.port, key: absent.key };
  await absent.close();
  const fetch = vi.fn(globalThis.fetch);
  const hub = await start([Inspector.with({ url: absent.url }), Early], { fetch });
  await expect.poll(() => fetch.mock.settledResults[0]?.type, patiently).toBe('rejected');

  const late = await serve(address);
  const before = follow(late);
  await expect.poll(() => names(before), patiently).toContain('First');
  await late.close();

  const after = follow(await serve(address));
  hub.dispatch(tap());
  await expect
    .poll(() => ofKind(after, 'state').map(({ extension }) => extension), patiently)
    .toContain('early');
  expect(names(after)).toContain('Tap');
}, 30_000);

it('backs off from a silent server, holds little, and reports what it lost', async () => {
  const clock = new VirtualClock();
  const bodies: string[] = [];
  let isUp = false;
  let attempts = 0;
  const fetch = (_, { body }) => {
    attempts++;
    if (!isUp) return new Promise(() => undefined);
    bodies.push(body);
    return Promise.resolve(new Response(''));
  };
  const hub = await start([Inspector.with({ url })], { clock, fetch });
  for (let second = 0; second < 60; second++) {
    await clock.advance(1000);
    await hub.idle();
  }
  expect(attempts).toBeGreaterThan(5);
  expect(attempts).toBeLessThan(15);
  for (let count = 0; count < 100; count++) hub.dispatch(tap({ text: 'x'.repeat(100_000) }));
  await hub.idle();
  isUp = true;
  await vi.waitFor(async () => {
    await clock.advance(1000);
    expect(/INSPECTOR_LOSS.*\d+ entries/.test(bodies.join(''))).toBe(true);
  }, patiently);
  expect(bodies.join('').length).toBeLessThan(4_100_000);
});

it('gives up on a silent server two seconds into a shutdown', async () => {
  const clock = new VirtualClock();
  const hub = await start([Inspector.with({ url })], { clock, fetch: () => new Promise(() => undefined) });
  await clock.advance(1000);
  const done = vi.fn();
  void hub.shutdown().then(done);
  await clock.advance(2000);
  await expect.poll(() => done).toHaveBeenCalled();
  expect(clock.timers).toEqual([]);
});

it.each([undefined, 'http://127.0.0.1:9/', 'http://a.example/#key=abc'])(
  'refuses the url %s',
  async (bad) => {
    await expect(start([Inspector.with({ url: bad })], { logLevel: 'silent' })).rejects.toThrow(
      /whole address/,
    );
  },
);

it("ends an extension's subscriptions to signals when it goes", async () => {
  const seen = vi.fn();
  class Watcher extends Extension {
    readonly name = 'watcher';
    override onRegistered() {
      this.api.on('trace', seen);
    }
  }
  const hub = await start([Watcher]);
  expect(seen).toHaveBeenCalled();
  await hub.unregisterExtension(Watcher);
  seen.mockClear();
  hub.dispatch(tap());
  expect(seen).not.toHaveBeenCalled();
});
