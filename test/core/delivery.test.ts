import { defineState, Event, EventSource, EventType } from 'eventhub-runtime';
import { describe, expect, it, vi } from 'vitest';
import {
  ANY,
  deferred,
  itAtScale,
  join,
  makeHub,
  ping,
  replyTo,
  sleep,
  thrownBy,
  waitsFor,
} from './support.js';

describe('dispatch', () => {
  it('never runs a listener inside the call', async () => {
    const { hub } = makeHub();
    const a = await join(hub, 'a');
    await hub.start();
    await hub.idle();
    hub.dispatch(ping());
    expect(a.heard).toEqual([]);
    await hub.idle();
    expect(a.heard).toEqual(['Ping']);
  });

  it('sends a copy the second time, and the first keeps its number', async () => {
    const { hub } = makeHub();
    const heard = [];
    hub.registerEventListener('test', 'ping', (event) => heard.push(event));
    const event = ping('Twice', { n: 1 });
    hub.dispatch(event);
    hub.dispatch(event);
    await hub.start();
    await hub.idle();
    expect(heard[0]).toBe(event);
    expect(heard.map(({ number, data }) => [number, data.n])).toEqual([
      [1, 1],
      [2, 1],
    ]);
    expect(heard[1].id).not.toBe(event.id);
  });

  it('says what to import when given something else', () => {
    expect(() => makeHub().hub.dispatch(new globalThis.Event('click'))).toThrow(/Import Event from/);
  });

  it('stamps events with the hub’s own clock, if it has one', () => {
    const { hub } = makeHub({ clock: { now: () => 42, setTimeout() {}, clearTimeout() {} } });
    const event = ping();
    hub.dispatch(event);
    expect(event.timestamp).toBe(42);
  });

  it('does not replay to an extension that came after the start', async () => {
    const { hub } = makeHub();
    void hub.start();
    hub.dispatch(ping('early'));
    const joining = join(hub, 'late');
    hub.dispatch(ping('after'));
    const late = await joining;
    await hub.idle();
    expect(late.heard).toEqual(['after']);
  });

  it('keeps hubs apart', async () => {
    const [one, two] = [makeHub().hub, makeHub().hub];
    const [a, b] = [await join(one, 'same'), await join(two, 'same')];
    await Promise.all([one.start(), two.start()]);
    one.dispatch(ping());
    await Promise.all([one.idle(), two.idle()]);
    expect([a.heard, b.heard]).toEqual([['Ping'], []]);
  });
});

describe('listeners', () => {
  it('may have a wildcard on one side, which hears no response', async () => {
    const { hub } = makeHub();
    const heard = { type: [], source: [], both: [] };
    await hub.start();
    await hub.idle();
    hub.registerEventListener('TEST', EventSource.WILDCARD, (event) => heard.type.push(event.name));
    hub.registerEventListener(EventType.WILDCARD, 'PONG', (event) => heard.source.push(event.name));
    hub.registerEventListener(...ANY, (event) => heard.both.push(event.name));
    for (const event of [ping(), new Event('Other', 'x', 'pong'), replyTo(ping())]) hub.dispatch(event);
    await hub.idle();
    expect(heard).toEqual({ type: ['Ping'], source: ['Other'], both: ['Ping', 'Other', 'Pong'] });
  });

  it('can be removed by their function or a signal, even in the middle of an event', async () => {
    const { hub, error } = makeHub();
    const [removed, aborted, late] = [vi.fn(), vi.fn(), vi.fn()];
    const controller = new AbortController();
    hub.registerEventListener('test', 'ping', () => remove());
    const remove = hub.registerEventListener('test', 'ping', removed);
    hub.registerEventListener('test', 'ping', aborted, { signal: controller.signal });
    await hub.start();
    hub.dispatch(ping());
    await hub.idle();
    controller.abort();
    hub.registerEventListener('test', 'ping', late, { signal: controller.signal })();
    hub.registerEventListener('test', 'ping', late, { signal: controller.signal });
    hub.dispatch(ping());
    await hub.idle();
    expect([removed, aborted, late].map((listener) => listener.mock.calls.length)).toEqual([0, 1, 0]);
    expect(error).toEqual([]);
  });

  it('hear a type that was dispatched before they were added, and responses too', async () => {
    const { hub } = makeHub();
    await hub.start();
    const send = () => [ping(), replyTo(ping())].forEach((event) => hub.dispatch(event));
    send();
    await hub.idle();
    const listener = vi.fn();
    hub.registerEventListener(...ANY, listener);
    send();
    await hub.idle();
    expect(listener).toHaveBeenCalledTimes(2);
  });

  itAtScale('still match when an app invents thousands of types', async () => {
    const { hub } = makeHub();
    const listener = vi.fn();
    hub.registerEventListener(EventType.WILDCARD, 'many', listener);
    await hub.start();
    for (let n = 0; n < 10_000; n++) hub.dispatch(new Event('e', `type ${n % 5000}`, 'many'));
    await hub.idle();
    expect(listener).toHaveBeenCalledTimes(10_000);
  });

  it.each([[['t', 's']], [[1, 's', () => 0]], [['t', null, () => 0]], [[]]])(
    'refuse bad arguments (%#)',
    (args) => {
      expect(() => makeHub().hub.registerEventListener(...args)).toThrow(
        /needs a type, a source and a function/,
      );
    },
  );
});

describe('an async listener', () => {
  it('holds its own next listener and next event, and nobody else’s', async () => {
    const { hub } = makeHub();
    const wait = deferred();
    const slow = await join(hub, 'slow', { listener: () => wait.promise });
    slow.api.registerEventListener('test', 'ping', (event) => slow.heard.push(`second ${event.name}`));
    const quick = await join(hub, 'quick');
    await hub.start();
    hub.dispatch(ping('1'));
    hub.dispatch(ping('2'));
    const idle = vi.fn();
    const idling = hub.idle().then(idle);
    await vi.waitFor(() => expect(quick.heard).toEqual(['1', '2']));
    await sleep(5);
    expect(slow.heard).toEqual(['1']);
    expect(idle).not.toHaveBeenCalled();
    wait.resolve();
    await idling;
    expect(slow.heard).toEqual(['1', 'second 1', '2', 'second 2']);
  });

  it('may await a request to another extension', async () => {
    const { hub } = makeHub();
    const replies = [];
    await join(hub, 'asker', {
      listener: async (_, api) => replies.push((await api.request(new Event('Ask', 'q', 'q'))).data),
    });
    hub.registerEventListener('q', 'q', (event) => hub.dispatch(replyTo(event, { ok: true })));
    await hub.start();
    hub.dispatch(ping());
    await hub.idle();
    expect(replies).toEqual([{ ok: true }]);
  });
});

describe('code that throws', () => {
  const boom = new Error('boom');
  const fail = () => {
    throw boom;
  };

  it.each([
    ['throws', fail],
    ['rejects', async () => fail()],
    ['returns a thenable that rejects twice', () => ({ then: (_, reject) => [reject(boom), reject(boom)] })],
  ])('is reported when a listener %s, and delivery goes on', async (_, listener) => {
    const { hub, error, logs } = makeHub();
    const a = await join(hub, 'a', { listener });
    a.api.registerEventListener('test', 'ping', () => a.heard.push('next'));
    const event = ping();
    hub.dispatch(event);
    hub.dispatch(ping());
    await hub.start();
    await hub.idle();
    const message = 'a failed in its listener at event #1 "Ping": boom';
    expect(a.heard).toEqual(['Ping', 'next', 'Ping', 'next']);
    expect(error[0]).toEqual({ error: boom, extension: 'a', event, phase: 'listener', message });
    expect(logs[0]).toBe(`error: [EventHub] ${message}`);
  });

  it('shuts a gate, is reported once, and is never asked in a loop', async () => {
    const { hub, error } = makeHub();
    const gate = vi.fn(fail);
    const a = await join(hub, 'a', { gate });
    await hub.start();
    hub.dispatch(ping());
    await hub.idle();
    expect(gate.mock.calls.length).toBeLessThan(4);
    expect(error).toMatchObject([{ error: boom, extension: 'a', phase: 'readyForEvent' }]);
    expect(String(hub.diagnose())).toContain('because its readyForEvent threw: boom');

    gate.mockReturnValueOnce(true).mockReturnValueOnce(true);
    hub.dispatch(ping());
    await hub.idle();
    expect(a.heard).toEqual(['Ping']);
    expect(error).toHaveLength(2);
  });

  it('includes an async gate, whose promise would always count as ready', async () => {
    const { hub, error } = makeHub();
    const a = await join(hub, 'a', { gate: async () => fail() });
    await hub.start();
    hub.dispatch(ping());
    await hub.idle();
    expect(a.heard).toEqual([]);
    expect(error[0].message).toContain('cannot be async');
  });

  it('is contained in a signal handler and in the logger', async () => {
    const logger = { error: vi.fn(fail) };
    const { hub } = makeHub({ logger });
    hub.on('trace', fail);
    hub.on('error', async () => fail());
    const a = await join(hub, 'a', { listener: () => Promise.reject(Object.create(null)) });
    await hub.start();
    hub.dispatch(ping());
    await hub.idle();
    const lines = logger.error.mock.calls.map(([line]) => line);
    expect(a.heard).toEqual(['Ping']);
    expect(lines).toContain('[EventHub] A handler of the trace signal threw: boom');
    expect(lines).toContain('[EventHub] A handler of the error signal threw: boom');
    expect(lines.join()).toContain('an unprintable value');
  });

  it('goes by “the app” in the app’s own listener', async () => {
    const { hub, error } = makeHub();
    hub.registerEventListener('test', 'ping', fail);
    hub.dispatch(new Event(null, 'test', 'ping'));
    await hub.start();
    await hub.idle();
    expect(error[0].message).toBe('The app failed in its listener at event #1 "test": boom');
  });
});

describe('a gate', () => {
  it('is asked again when a barrier’s owner moves on', async () => {
    const { hub } = makeHub();
    const wait = deferred();
    const owner = await join(hub, 'owner', { listener: () => wait.promise });
    owner.api.createSharedState({});
    const reader = await join(hub, 'reader', { gate: waitsFor('owner', true) });
    await hub.start();
    hub.dispatch(ping());
    await vi.waitFor(() => expect(owner.heard).toEqual(['Ping']));
    expect(reader.heard).toEqual([]);
    wait.resolve();
    await hub.idle();
    expect(reader.heard).toEqual(['Ping']);
  });

  it('is asked again after a pending write, which sends no change event', async () => {
    const { hub } = makeHub();
    const owner = await join(hub, 'owner');
    const reader = await join(hub, 'reader', {
      gate: (_, api) => api.getSharedState('owner').status !== 'NONE',
    });
    await hub.start();
    hub.dispatch(ping());
    await hub.idle();
    owner.api.createPendingSharedState();
    await hub.idle();
    expect(reader.heard).toEqual(['Ping']);
  });

  it('is asked again after one of its extension’s timers', async () => {
    const { hub } = makeHub();
    let ready = false;
    const a = await join(hub, 'a', { gate: () => ready });
    await hub.start();
    hub.dispatch(ping());
    await hub.idle();
    a.api.clock.setTimeout(() => (ready = true), 0);
    await vi.waitFor(() => expect(a.heard).toEqual(['Ping']));
  });

  it('cannot spin by starting its own events', async () => {
    const { hub } = makeHub();
    const gate = vi.fn((_, api) => void api.startEvents());
    await join(hub, 'a', { gate });
    await hub.start();
    await hub.idle();
    expect(gate).toHaveBeenCalledTimes(1);
  });

  it('may unregister its own extension', async () => {
    const { hub } = makeHub();
    const a = await join(hub, 'a', { gate: (_, api) => !api.unregisterExtension() });
    hub.dispatch(ping());
    await hub.start();
    await hub.idle();
    expect(a.heard).toEqual([]);
  });
});

describe('preprocessors', () => {
  async function setUp() {
    const made = makeHub();
    const { api } = await join(made.hub, 'rules');
    await made.hub.start();
    await made.hub.idle();
    const send = async (event = ping('Ping', { by: '' })) => {
      let heard;
      const remove = made.hub.registerEventListener(...ANY, (given) => (heard = given));
      made.hub.dispatch(event);
      await made.hub.idle();
      remove();
      return heard;
    };
    return { ...made, api, send };
  }
  const sign = (mark) => (event) => event.cloneWithEventData({ by: event.data.by + mark });

  it('run once each, in order, until removed or their extension goes', async () => {
    const { api, send } = await setUp();
    const first = sign('a');
    const removeFirst = api.registerPreprocessor(first);
    api.registerPreprocessor(sign('b'));
    api.registerPreprocessor(first);
    expect((await send()).data.by).toBe('ab');
    removeFirst();
    expect((await send()).data.by).toBe('b');
    api.unregisterExtension();
    expect((await send()).data.by).toBe('');
  });

  it('belong to each extension that adds the same function', async () => {
    const { hub, api, send } = await setUp();
    const shared = sign('x');
    api.registerPreprocessor(shared);
    (await join(hub, 'other')).api.registerPreprocessor(shared);
    expect((await send()).data.by).toBe('xx');
    api.unregisterExtension();
    expect((await send()).data.by).toBe('x');
  });

  it('give a replacement the identity and links of the original', async () => {
    const { api, send } = await setUp();
    api.registerPreprocessor(() => new Event('New', 'other', 'other', { n: 1 }));
    const event = new Event('Old', 't', 's', null, { inResponseTo: 'r', parent: 'p' });
    const heard = await send(event);
    expect(heard.toJSON()).toEqual({
      ...event.toJSON(),
      name: 'New',
      type: 'other',
      source: 'other',
      data: { n: 1 },
    });
  });

  it('leave the event as it was when they throw or return nothing', async () => {
    const { api, send, error } = await setUp();
    api.registerPreprocessor(() => JSON.parse('{'));
    api.registerPreprocessor(() => undefined);
    api.registerPreprocessor(sign('c'));
    expect((await send()).data.by).toBe('c');
    expect(error.map(({ phase, extension }) => `${extension} ${phase}`)).toEqual(
      Array(2).fill('rules preprocessor'),
    );
    expect(error[1].message).toContain('must return an event');
    expect(thrownBy(() => api.registerPreprocessor('x')).message).toContain('is a function');
  });
});

describe('fairness', () => {
  it.each([
    ['sync', (_, api) => api.dispatch(ping())],
    ['async', async (_, api) => api.dispatch(ping())],
  ])('lets timers run during a %s feedback loop', async (_, listener) => {
    const { hub } = makeHub();
    const a = await join(hub, 'a', { listener });
    await hub.start();
    hub.dispatch(ping());
    await sleep(10);
    const before = a.heard.length;
    await vi.waitFor(() => expect(a.heard.length).toBeGreaterThan(before), { interval: 5 });
  });

  it.each([
    ['a browser', { setImmediate: undefined }],
    ['React Native', { setImmediate: undefined, MessageChannel: undefined }],
  ])('gives way with the timers of %s', async (_, host) => {
    for (const [name, value] of Object.entries(host)) vi.stubGlobal(name, value);
    vi.resetModules();
    const { nextTurn } = await import('../../core/delivery/time-slice.js').finally(() =>
      vi.unstubAllGlobals(),
    );
    const [cancelled, kept] = [vi.fn(), vi.fn()];
    nextTurn(cancelled)();
    nextTurn(kept);
    await null;
    expect(kept).not.toHaveBeenCalled();
    await vi.waitFor(() => expect(kept).toHaveBeenCalledTimes(1), { interval: 2 });
    expect(cancelled).not.toHaveBeenCalled();
  });

  it('serves others while one extension drains a long backlog', async () => {
    const { hub } = makeHub();
    const busy = await join(hub, 'busy');
    await hub.start();
    busy.api.stopEvents();
    for (let n = 0; n < 400; n++) hub.dispatch(ping());
    await hub.idle();
    let drained;
    hub.registerEventListener('urgent', 'now', () => (drained = busy.heard.length));
    busy.api.startEvents();
    hub.dispatch(new Event('Urgent', 'urgent', 'now'));
    await hub.idle();
    expect(drained).toBeLessThan(200);
    expect(busy.heard).toHaveLength(400);
  });

  it('counts what a chain of promises dispatches as work, before the hub is idle', async () => {
    const { hub } = makeHub();
    const chain = async (event, api) => {
      for (let hop = 0; hop < 50; hop++) await null;
      if (event.name === 'first') api.dispatch(ping('second'));
    };
    const a = await join(hub, 'a', { listener: (event, api) => void chain(event, api) });
    await hub.start();
    hub.dispatch(ping('first'));
    await hub.idle();
    expect(a.heard).toEqual(['first', 'second']);
  });
});

describe('async code where none is allowed', () => {
  const rejects = () => Promise.reject(new Error('Too late'));

  // Vitest fails the run on an unhandled rejection.
  it('is refused in a preprocessor, a recipe or a schema, and leaves no unhandled rejection', async () => {
    const { hub, error } = makeHub();
    const { api, heard } = await join(hub, 'a');
    const state = defineState('a', { '~standard': { validate: rejects } });
    expect(thrownBy(() => state.check({})).message).toContain('must be synchronous');
    api.registerPreprocessor(rejects);
    expect(thrownBy(() => api.updateSharedState(rejects)).code).toBe('INVALID_DATA');
    hub.dispatch(ping());
    await hub.start();
    await hub.idle();
    expect(heard).toEqual(['Ping']);
    expect(error[0].message).toContain('cannot be async');
  });
});

describe("a listener's abort signal", () => {
  it('is let go when the hub shuts down', async () => {
    const { hub } = makeHub();
    const signal = { addEventListener: vi.fn(), removeEventListener: vi.fn() };
    hub.registerEventListener('test', 'ping', () => undefined, { signal });
    await hub.shutdown();
    expect(signal.removeEventListener).toHaveBeenCalledWith(...signal.addEventListener.mock.calls[0]);
  });
});
