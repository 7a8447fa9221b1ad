import { EventHub, HUB_NAME, systemClock } from 'eventhub-runtime';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { join, makeHub, ping, replyTo } from './support.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe('the log', () => {
  const speak = (log) => ['error', 'warn', 'info', 'debug', 'trace'].forEach((level) => log[level](level));

  it('follows its level, which can change', async () => {
    const { hub, logs } = makeHub();
    const { api } = await join(hub, 'a');
    speak(api.log);
    expect(logs.splice(0)).toEqual(['error: [a] error', 'warn: [a] warn']);
    hub.logLevel = 'silent';
    speak(api.log);
    expect(logs).toEqual([]);
    hub.logLevel = 'trace';
    speak(api.log);
    expect(logs).toHaveLength(5);
  });

  it('gives each event a line at trace, without its data or raw escapes', () => {
    const { hub, logs } = makeHub({ logLevel: 'trace' });
    hub.dispatch(ping('\x1b[2J', { secret: 'hunter2' }));
    expect(logs).toEqual(['trace: [EventHub] #1 "\\u001b[2J" test ping']);
  });

  it('goes to the console by default, without a stack for trace', async () => {
    const [warn, debug] = ['warn', 'debug'].map((level) =>
      vi.spyOn(console, level).mockImplementation(() => {}),
    );
    const hub = new EventHub();
    const { api } = await join(hub, 'a');
    hub.logLevel = 'trace';
    api.log.warn('careful', 1);
    api.log.trace('detail');
    expect([warn.mock.calls, debug.mock.calls]).toEqual([[['[a] careful', 1]], [['[a] detail']]]);
  });
});

describe('an extension’s services', () => {
  it('fetch through the hub’s port, or the host’s at the time', async () => {
    const own = vi.fn(function () {
      return this;
    });
    const { api } = await join(makeHub({ fetch: own }).hub, 'a');
    expect(api.fetch('http://127.0.0.1/a', { method: 'PUT' })).toBeUndefined();
    expect(own).toHaveBeenCalledWith('http://127.0.0.1/a', { method: 'PUT' });

    const plain = await join(makeHub().hub, 'a');
    vi.stubGlobal('fetch', (url) => `stub ${url}`);
    expect(plain.api.fetch('http://127.0.0.1/b')).toBe('stub http://127.0.0.1/b');
  });

  it('have timers that can be cancelled, and whose throws are reported', async () => {
    vi.useFakeTimers({ now: 1000 });
    const { hub, error } = makeHub();
    const { api } = await join(hub, 'a');
    api.clock.clearTimeout(api.clock.setTimeout(() => api.reportError('cancelled'), 5));
    api.clock.setTimeout(() => Promise.reject(new Error('late')), 5);
    await vi.advanceTimersByTimeAsync(10);
    api.reportError('told', ping());
    expect(api.clock.now()).toBe(1010);
    expect(error.map(({ message }) => message)).toEqual([
      'a failed in its background work: late',
      'a failed in its background work at event #? "Ping": told',
    ]);
  });

  it('keep Node alive only with timers that are not in the background', () => {
    const waiting = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
    const before = waiting();
    const timers = [{ background: true }, undefined].map((options) =>
      systemClock.setTimeout(() => {}, 1e6, options),
    );
    expect(waiting()).toBe(before + 1);
    [...timers, undefined].forEach(systemClock.clearTimeout);
    expect(waiting()).toBe(before);
  });
});

describe('signals', () => {
  it('trace each step in order, until unsubscribed', async () => {
    const { hub } = makeHub();
    const lines = [];
    const stop = hub.on('trace', ({ kind, extension, event, response, ...rest }) => {
      if (event?.type === 'com.adobe.eventType.hub') return;
      const parts = [
        kind,
        extension,
        event?.name,
        response?.name,
        ...Object.values(rest).map((v) => JSON.stringify(v)),
      ];
      lines.push(parts.filter(Boolean).join(' ').replace(HUB_NAME, 'hub'));
    });
    let ready = false;
    const { api } = await join(hub, 'a', {
      gate: () => ready,
      listener: (event, api) => {
        api.getXDMSharedState('ghost');
        api.createPendingXDMSharedState(event).resolve({ n: 1 });
        api.createXDMSharedState({ n: 2 }, event);
        api.dispatch(replyTo(event));
      },
    });
    const request = hub.request(ping());
    await hub.start();
    await hub.idle();
    hub.getSharedState('a');
    ready = true;
    api.stopEvents();
    api.stopEvents();
    api.startEvents();
    await request;
    api.clock.setTimeout(() => {}, 99_000);
    await hub.shutdown();
    expect(lines.filter((line) => !line.startsWith('state hub'))).toEqual([
      'listen a "test" "ping"',
      'registered a',
      'dispatch Ping null',
      'started hub',
      'publish Ping',
      'gated a Ping',
      'stopped a',
      'resumed a',
      'start a Ping',
      'read a "ghost" true null',
      'state a true 1 "PENDING" null',
      'state a true 1 "SET" {"n":1}',
      'refused a true 1 "SET" {"n":2}',
      'dispatch Pong "a"',
      'done a Ping',
      'publish Pong',
      'settled Ping Pong',
      'unregistered a',
      'timer-left a 99000',
      'shutdown hub',
    ]);
    stop();
  });

  it('stop when unsubscribed', () => {
    const { hub } = makeHub();
    const [gone, kept] = [vi.fn(), vi.fn()];
    const stop = hub.on('trace', gone);
    hub.on('trace', kept);
    stop();
    hub.dispatch(ping());
    expect([gone.mock.calls.length, kept.mock.calls.length]).toEqual([0, 1]);
  });

  it('point someone who wanted events to registerEventListener', () => {
    expect(() => makeHub().hub.on('test', () => {})).toThrow(/use registerEventListener/);
    expect(() => makeHub().hub.on('error')).toThrow(/and a function/);
  });
});
