import { EventHub, EventSource, EventType, Extension, HUB_NAME, memoryStorage } from 'eventhub-runtime';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { deferred, extension, failureOf, join, makeHub, never, ping, sleep, thrownBy } from './support.js';

const boom = new Error('boom');
const fail = () => {
  throw boom;
};

afterEach(() => vi.useRealTimers());

describe('registration', () => {
  it('holds events until an async onRegistered has ended', async () => {
    const { hub } = makeHub();
    await hub.start();
    const wait = deferred();
    const heard = vi.fn();
    const registering = hub.registerExtension(
      extension('a', {
        async onRegistered() {
          this.api.registerEventListener('test', 'ping', heard);
          await wait.promise;
        },
      }),
    );
    hub.dispatch(ping());
    const idle = hub.idle();
    await sleep(5);
    expect(heard).not.toHaveBeenCalled();
    wait.resolve();
    await idle;
    expect(heard).toHaveBeenCalledTimes(1);
    await registering;
  });

  it.each(['com.example.A', HUB_NAME])(
    'refuses the name %s, taken in any case, and changes nothing',
    async (name) => {
      const { hub } = makeHub();
      const first = await join(hub, 'com.example.a');
      await hub.start();
      const request = vi.fn();
      first.api.request(ping()).catch(request);
      const before = hub.currentNumber();
      await expect(hub.registerExtension(extension(name))).rejects.toMatchObject({
        code: 'EXTENSION_ALREADY_REGISTERED',
        message: expect.stringContaining(`"${name}" is already registered`),
      });
      await hub.idle();
      expect(hub.currentNumber()).toBe(before);
      expect(first.heard).toEqual(['Ping']);
      expect(hub.getSharedState(name)).not.toBeNull();
      expect(request).not.toHaveBeenCalled();
    },
  );

  it('fails each broken extension alone, lists why, and starts the hub', async () => {
    vi.useFakeTimers();
    const { hub, error, logs } = makeHub();
    class Exploding extends Extension {
      name = fail();
    }
    class Coy extends Extension {
      get name() {
        return fail();
      }
    }
    const callback = vi.fn(fail);
    const registering = hub.registerExtensions(
      [
        Exploding,
        extension('throws', { onRegistered: fail }),
        extension('rejects', { onRegistered: async () => fail() }),
        extension('hangs', { onRegistered: never }),
        class Api {},
        extension(' '),
        Coy,
        undefined,
        extension('fine'),
      ],
      callback,
    );
    await vi.advanceTimersByTimeAsync(5000);
    const results = await registering;
    expect(results.map(({ name, ok, error }) => `${name} ${ok} ${error?.code}`)).toEqual([
      ...['Exploding', 'throws', 'rejects', 'hangs', 'Api'].map(
        (name) => `${name} false EXTENSION_INIT_FAILED`,
      ),
      'Sample false INVALID_EXTENSION_NAME',
      'Coy false INVALID_EXTENSION_NAME',
      'An extension false INVALID_ARGUMENT',
      'fine true undefined',
    ]);
    expect(results[1].error).toMatchObject({ cause: boom, message: 'throws could not be registered: boom' });
    expect(results[3].error.message).toContain('did not finish in 5000 ms');
    expect(results[4].error.message).toContain('must extend Extension');
    expect(logs.join()).toContain('warn: [EventHub] Coy has no name');
    expect(
      error
        .map(({ phase }) => phase)
        .sort()
        .join(),
    ).toBe('callback,constructor,constructor,onRegistered,onRegistered,onRegistered');
    expect(callback).toHaveBeenCalledWith(results);
    expect(Object.keys(hub.getSharedState(HUB_NAME).value.extensions)).toEqual(['fine']);
    expect(hub.getSharedState('throws')).toBeNull();
  });

  it('takes back what a failed extension had set up', async () => {
    vi.useFakeTimers();
    const { hub } = makeHub();
    const leftover = vi.fn((event) => event);
    const onRegistered = function () {
      this.api.registerPreprocessor(leftover);
      this.api.registerEventListener('test', 'ping', leftover);
      this.api.clock.setTimeout(leftover, 10);
      fail();
    };
    await hub.registerExtensions([extension('a', { onRegistered })]);
    hub.dispatch(ping());
    await hub.idle();
    await vi.advanceTimersByTimeAsync(100);
    expect(leftover).not.toHaveBeenCalled();
  });

  it('does not tell anybody of an extension that left during onRegistered', async () => {
    const { hub } = makeHub();
    const kinds = [];
    hub.on('trace', ({ kind }) => kinds.push(kind));
    await hub.registerExtension(
      extension('shy', {
        onRegistered() {
          this.api.unregisterExtension();
        },
      }),
    );
    expect(kinds).toEqual(['unregistered']);
  });

  it('publishes the hub’s state after a failure too, as Android does', async () => {
    const { hub } = makeHub();
    await hub.start();
    const before = hub.currentNumber();
    await expect(hub.registerExtension({})).rejects.toThrow(/class, not an instance/);
    expect(hub.currentNumber()).toBeGreaterThan(before);
  });

  it('starts the hub for an empty list, and refuses what is no list', async () => {
    const { hub } = makeHub();
    await expect(hub.registerExtensions(extension('a'))).rejects.toThrow(/a list of classes/);
    expect(await hub.registerExtensions([])).toEqual([]);
    expect(hub.diagnose().hub).toBe('running');
  });

  it('refuses state writes and storage in a constructor, and gives an api to one that takes none', async () => {
    const { hub } = makeHub();
    const seen = {};
    class Eager extends Extension {
      wrote = (seen.wrote = this.api.createSharedState({}));
      stored = (seen.stored = failureOf(this.api.storage.get('k')));
      name = 'eager';
    }
    class Plain extends Extension {
      name = 'plain';
      constructor() {
        super();
      }
      onRegistered() {
        this.api.createSharedState({ ok: true });
      }
    }
    await hub.registerExtensions([Eager, Plain]);
    expect(seen.wrote).toBe(false);
    expect((await seen.stored).message).toContain('cannot be used in a constructor');
    expect(hub.getSharedState('plain').value).toEqual({ ok: true });
  });
});

describe('with', () => {
  class Named extends Extension {
    name = this.options.name ?? 'default';
    onRegistered() {
      this.api.createSharedState(this.options);
    }
  }

  it('gives options that add up, and leaves the class itself alone', async () => {
    const { hub } = makeHub();
    await hub.registerExtensions([Named.with({ name: 'a', n: 1, m: 1 }).with({ n: 2 }), Named]);
    expect(hub.getSharedState('a').value).toEqual({ name: 'a', n: 2, m: 1 });
    expect(hub.getSharedState('default').value).toEqual({});
    expect(Named.with({}).name).toBe('Named');
  });

  it('can be unregistered by its base class, after any exact match', async () => {
    const { hub } = makeHub();
    await hub.registerExtensions([Named.with({ name: 'a' }).with({}), Named]);
    await hub.unregisterExtension(Named);
    expect([hub.getSharedState('a')?.status, hub.getSharedState('default')]).toEqual(['SET', null]);
    await hub.unregisterExtension(Named);
    expect(hub.getSharedState('a')).toBeNull();
  });
});

describe('unregistering', () => {
  it('does not wait for a hung listener, and awaits onUnregistered', async () => {
    const { hub, error } = makeHub();
    const wait = deferred();
    let finished = false;
    const onUnregistered = () => sleep(5).then(() => (finished = true));
    const a = await join(hub, 'a', { listener: () => wait.promise, onUnregistered });
    a.api.registerEventListener('test', 'ping', () => a.heard.push('second'));
    const { signal } = a.api;
    await hub.start();
    hub.dispatch(ping('1'));
    hub.dispatch(ping('2'));
    await vi.waitFor(() => expect(a.heard).toEqual(['1']));
    const idle = hub.idle();
    await hub.unregisterExtension('A');
    expect([finished, signal.aborted, a.api.signal]).toEqual([true, true, signal]);
    await idle;
    wait.reject(boom);
    await hub.idle();
    expect([a.heard, error]).toEqual([['1'], []]);
    expect(thrownBy(a.api.startEvents).code).toBe('EXTENSION_NOT_REGISTERED');
  });

  it('happens once, and after the listener, when an extension unregisters itself', async () => {
    const { hub } = makeHub();
    const listener = (_, api) => {
      api.unregisterExtension();
      api.unregisterExtension();
      a.heard.push('end of listener');
    };
    const a = await join(hub, 'a', { listener, onUnregistered: () => void a.heard.push('bye') });
    await hub.start();
    hub.dispatch(ping('1'));
    hub.dispatch(ping('2'));
    await hub.idle();
    expect(a.heard).toEqual(['1', 'end of listener', 'bye']);
    expect(a.api.signal.aborted).toBe(true);
  });

  it.each(['nobody', HUB_NAME, class Stranger extends Extension {}, undefined])(
    'refuses %s',
    async (which) => {
      await expect(makeHub().hub.unregisterExtension(which)).rejects.toMatchObject({
        code: 'EXTENSION_NOT_REGISTERED',
        message: expect.stringContaining(`"${which?.name ?? which}" is not registered`),
      });
    },
  );
});

describe('start', () => {
  it('is repeatable, and publishes the hub’s state each time', async () => {
    const { hub } = makeHub();
    const changed = vi.fn();
    hub.registerEventListener(EventType.HUB, EventSource.SHARED_STATE, changed);
    await hub.start();
    await hub.start();
    await hub.idle();
    expect(changed).toHaveBeenCalledTimes(2);
  });
});

describe('shutdown', () => {
  it('rejects open requests, ends registrations, and leaves no timer', async () => {
    vi.useFakeTimers();
    const { hub, error } = makeHub();
    const order = [];
    const a = await join(hub, 'a', { gate: () => false, onUnregistered: () => void order.push('a') });
    await join(hub, 'b', { listener: never, onUnregistered: () => fail(order.push('b')) });
    await hub.start();
    const request = failureOf(hub.request(ping()));
    const registering = failureOf(hub.registerExtension(extension('slow', { onRegistered: never })));
    a.api.clock.setTimeout(fail, 1000);
    const idle = hub.idle();
    await vi.advanceTimersByTimeAsync(10);
    await Promise.all([hub.shutdown(), hub.shutdown(), idle]);
    a.api.clock.setTimeout(fail, 1000);
    expect(await request).toMatchObject({
      code: 'SHUT_DOWN',
      message: '"Ping" got no response: the hub shut down.',
    });
    expect((await registering).code).toBe('SHUT_DOWN');
    expect(order).toEqual(['b', 'a']);
    expect(error).toMatchObject([{ extension: 'b', phase: 'onUnregistered' }]);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('refuses the app’s later calls, and ignores an extension’s', async () => {
    const { hub, logs } = makeHub();
    const { api, heard } = await join(hub, 'a');
    await hub.start();
    await hub.idle();
    hub.dispatch(ping('discarded'));
    await hub.shutdown();
    expect(thrownBy(() => hub.dispatch(ping()))).toMatchObject({ code: 'SHUT_DOWN', message: /shut down/ });
    for (const call of [
      hub.start(),
      hub.request(ping()),
      api.request(ping()),
      hub.registerExtension(extension('b')),
    ]) {
      await expect(call).rejects.toMatchObject({
        code: 'SHUT_DOWN',
        message: expect.stringContaining('shut down'),
      });
    }
    expect(await hub.registerExtensions([extension('b')])).toMatchObject([{ ok: false }]);
    const late = ping();
    api.dispatch(late);
    api.stopEvents();
    api.createSharedState({});
    await hub.idle();
    expect([heard, logs, late.number]).toEqual([[], [], undefined]);
  });

  it('waits for writes to storage, but not for an onUnregistered that hangs', async () => {
    const port = memoryStorage();
    const storage = { ...port, set: (...args) => sleep(20).then(() => port.set(...args)) };
    const { hub, error } = makeHub({ storage, limits: { registrationMs: 5 } });
    await join(hub, 'A', {
      onUnregistered() {
        void this.api.storage.set('last', 1);
        return never();
      },
    });
    await hub.shutdown();
    expect(await port.keys()).toEqual(['a/last']);
    expect(error[0].message).toContain('did not finish in 5 ms');
  });

  it('calls close handlers once, unless cancelled, and at once afterwards', async () => {
    const { hub } = makeHub();
    const [kept, cancelled, late] = [vi.fn(), vi.fn(), vi.fn()];
    hub.onClose(fail);
    hub.onClose(kept);
    hub.onClose(cancelled)();
    await hub.shutdown();
    hub.onClose(late)();
    expect([kept, cancelled, late].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1]);
  });
});

describe('options', () => {
  it.each([
    [{ logLevel: 'loud' }, /logLevel must be one of silent, error/],
    [{ limits: { maxBacklog: 0 } }, /limits.maxBacklog must be a number/],
    [{ limits: { stallMs: '5' } }, /limits.stallMs must be a number/],
    [{ limits: { onBacklogFull: 'block' } }, /'drop' or 'throw'/],
    [{ limits: { maxQueue: 5 } }, /no limits.maxQueue. Use maxBacklog, /],
  ])('refuse %j', (options, message) => expect(() => new EventHub(options)).toThrow(message));

  it('may be undefined', () => {
    expect(new EventHub({ logLevel: undefined, limits: { maxBacklog: undefined } }).logLevel).toBe('warn');
  });
});
