import { Event, HUB_NAME } from 'eventhub-runtime';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ANY, extension, failureOf, join, makeHub as make, never, ping, waitsFor } from './support.js';

const makeHub = (limits) => make({ limits: { timeSliceMs: Infinity, ...limits } });
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

/** The reason and the explanation with which a request times out. */
async function timeoutOf(hub, event = ping()) {
  const failure = failureOf(hub.request(event, { timeout: 500 }));
  await pass(500);
  const { code, reason, message, diagnosis } = await failure;
  expect(code).toBe('TIMEOUT');
  expect(diagnosis.requests.at(-1).waitedMs).toBe(500);
  return [reason, message.replace(`"${event.name}" timed out after 500 ms: `, '')];
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('a timeout', () => {
  it('names who waits, at which event, for what and since when', async () => {
    const { hub } = makeHub();
    const { api } = await join(hub, 'com.adobe.module.configuration', { listener: () => undefined });
    const first = new Event('Configure', 'x', 'y');
    hub.dispatch(first);
    api.createPendingSharedState(first);
    await join(hub, 'com.example.identity', {
      gate: (event, api) => event.type !== 'test' || waitsFor('com.adobe.module.configuration')(event, api),
    });
    await hub.start();
    const failure = failureOf(hub.request(ping('Get ID'), { timeout: 500 }));
    await pass(500);
    expect(await failure).toMatchObject({
      reason: 'blocked',
      message:
        '"Get ID" timed out after 500 ms: com.example.identity has waited 500 ms at event #3 for ' +
        'com.adobe.module.configuration, pending since #1',
    });
  });

  it('says that the hub has not started, and who holds the start up', async () => {
    const { hub } = makeHub();
    void hub.registerExtensions([extension('slow', { onRegistered: never })]);
    expect(await timeoutOf(hub)).toEqual([
      'not-started',
      'the hub has not started. Call hub.start() or hub.registerExtensions(); slow is still in onRegistered',
    ]);
  });

  it('says that nobody listens, whatever wildcards heard, and points at a near miss', async () => {
    const { hub } = makeHub();
    await join(hub, 'a');
    hub.registerEventListener(...ANY, () => undefined);
    hub.registerEventListener('other', 'ping', () => undefined);
    await hub.start();
    expect(await timeoutOf(hub, new Event('Typo', 'Test', 'pnig'))).toEqual([
      'no-listener',
      'no extension listens to type "Test" with source "pnig"; a listens to that type with source "ping"',
    ]);
  });

  it('quotes the listener that threw', async () => {
    const { hub } = makeHub();
    await join(hub, 'a', { listener: () => Promise.reject(new Error('no\nluck')) });
    await hub.start();
    expect(await timeoutOf(hub)).toEqual(['listener-failed', 'the listener of a threw: no\\u000aluck']);
  });

  it('says who heard it without answering, and who is still at it', async () => {
    const { hub } = makeHub();
    await join(hub, 'silent');
    await join(hub, 'hung', { listener: never });
    await hub.start();
    expect(await timeoutOf(hub)).toEqual([
      'no-response',
      'silent, hung heard it, but dispatched no response to it; hung has waited 500 ms at event #2 for its listener to finish',
    ]);
    expect(await timeoutOf(hub)).toEqual([
      'blocked',
      'hung has waited 1000 ms at event #2 for its listener to finish',
    ]);
  });

  it('blames a stopped extension, even one that only has a wildcard listener', async () => {
    const { hub } = makeHub();
    const { api } = await join(hub, 'a');
    api.registerEventListener(...ANY, () => undefined);
    await hub.start();
    await hub.idle();
    api.stopEvents();
    expect(await timeoutOf(hub)).toEqual([
      'blocked',
      'a called stopEvents(), and holds 1 event until startEvents()',
    ]);
    expect((await timeoutOf(hub, new Event('a', 'b', 'c')))[0]).toBe('blocked');
  });

  it('blames an extension that is still registering, but not one that came after the request', async () => {
    const { hub } = makeHub();
    await hub.start();
    const early = timeoutOf(hub);
    await join(hub, 'late');
    expect((await early)[0]).toBe('no-listener');
    hub.registerExtension(extension('slow', { onRegistered: never })).catch(() => undefined);
    expect(await timeoutOf(hub, new Event('a', 'b', 'c'))).toEqual([
      'blocked',
      'slow is still in onRegistered',
    ]);
  });

  it('says when the request was lost to a full backlog', async () => {
    const { hub } = makeHub({ maxBacklog: 1 });
    const { api } = await join(hub, 'a');
    await hub.start();
    api.stopEvents();
    const outcome = timeoutOf(hub);
    hub.dispatch(ping());
    setTimeout(() => api.startEvents(), 100);
    expect(await outcome).toEqual(['blocked', 'a lost events to a full backlog']);
  });

  it('says when the hub had not got to the request', async () => {
    const { hub } = makeHub();
    await hub.start();
    await hub.idle();
    hub.dispatch(ping());
    const failure = failureOf(hub.request(ping(), { timeout: 1 }));
    vi.advanceTimersByTime(1);
    expect(await failure).toMatchObject({
      reason: 'blocked',
      message: expect.stringContaining('through 2 events'),
    });
  });

  it('follows a chain of waiting to its root, and quotes the owner’s note', async () => {
    const { hub } = makeHub();
    await join(hub, 'a', { gate: waitsFor('B') });
    await hub.registerExtension(
      extension('b', {
        readyForEvent(event) {
          const results = [
            this.api.getSharedState('c', event, false, 'LAST_SET'),
            this.api.getXDMSharedState('ghost'),
            this.api.getSharedState('c'),
            this.api.getSharedState(HUB_NAME),
          ];
          return results.every((result) => result?.status === 'SET');
        },
      }),
    );
    const { api } = await join(hub, 'c');
    api.createPendingSharedState();
    api.setDiagnosisNote('the download got 503');
    await hub.start();
    expect((await timeoutOf(hub))[1].split('; ')).toEqual([
      'a has waited 500 ms at event #1 for b, which has set no state',
      'b has waited 500 ms at event #1 for c, pending since the start (the download got 503) ' +
        'and for the XDM state of ghost, which is not registered',
    ]);
  });
});

describe('diagnose', () => {
  it('is plain data, without event data, that reads well', async () => {
    const { hub } = makeHub();
    await join(hub, 'fine');
    await join(hub, 'shy', { gate: () => false });
    hub.request(ping('Ask', { secret: 'hunter2' })).catch(() => undefined);
    expect(String(hub.diagnose())).toMatch(/^Holding 1 event: the hub has not started/);
    expect(hub.diagnose()).toMatchObject({ hub: 'not-started', queued: 1 });
    await hub.start();
    await pass(30);
    const diagnosis = hub.diagnose();
    const event = { number: 1, name: 'Ask', type: 'test', source: 'ping' };
    expect(structuredClone(diagnosis)).toEqual(JSON.parse(JSON.stringify(diagnosis)));
    expect(JSON.stringify(diagnosis)).not.toContain('hunter2');
    expect(diagnosis).toMatchObject({
      hub: 'running',
      cycles: [],
      requests: [{ event, from: HUB_NAME, waitedMs: 30 }],
    });
    expect(diagnosis.extensions).toMatchObject([
      { name: HUB_NAME, status: 'idle' },
      { name: 'fine', status: 'idle', event: null, waitedMs: 0, backlog: 0, waitingFor: [] },
      { name: 'shy', status: 'gated', event, waitedMs: 30, backlog: 2, dropped: 0, note: null },
    ]);
    expect(String(diagnosis).split('\n')).toEqual([
      'The hub is running.',
      '- fine is idle',
      '- shy has waited 30 ms at event #1 because its readyForEvent returns false, though it waits for no shared state',
      '- "Ask" (#1) is unanswered after 30 ms',
    ]);
    await hub.shutdown();
    expect(String(hub.diagnose())).toBe('The hub is shut down.');
  });

  it('finds gates that wait for each other, and leaves out who only waits for them', async () => {
    const { hub } = makeHub();
    await join(hub, 'outside', { gate: waitsFor('a') });
    await join(hub, 'a', { gate: waitsFor('b') });
    const { api } = await join(hub, 'b', { gate: waitsFor('a', true) });
    await hub.start();
    await hub.idle();
    expect(hub.diagnose().cycles).toEqual([['a', 'b']]);
    expect((await timeoutOf(hub))[1]).toMatch(/; deadlock, a cycle of waiting: a → b → a$/);
    api.createSharedState({});
    await hub.idle();
    expect(hub.diagnose().cycles).toEqual([]);
  });

  it('lists each state that the last refusal read, and forgets earlier ones', async () => {
    const { hub } = makeHub();
    let owners = ['x', 'y'];
    const gate = (_, api) =>
      owners.map((owner) => [api.getSharedState(owner), api.getXDMSharedState(owner)]).length < 0;
    const { api } = await join(hub, 'a', { gate });
    const waits = async () => {
      await hub.start();
      await hub.idle();
      return hub.diagnose().extensions[1].waitingFor.map(({ owner, xdm }) => `${owner} ${xdm}`);
    };
    expect(await waits()).toEqual(['x false', 'x true', 'y false', 'y true']);
    owners = ['y'];
    expect(await waits()).toEqual(['y false', 'y true']);
    api.stopEvents();
    expect(await waits()).toEqual([]);
  });

  it('keeps a cycle out of a timeout that it did not cause', async () => {
    const { hub } = makeHub();
    await hub.registerExtension(
      extension('knot', {
        readyForEvent(event) {
          return waitsFor('knot')(event, this.api);
        },
      }),
    );
    await join(hub, 'a', { gate: waitsFor('ghost') });
    await hub.start();
    expect((await timeoutOf(hub))[1]).not.toContain('knot');
    expect(hub.diagnose().cycles).toEqual([['knot']]);
  });

  it('finds a gate with a barrier on itself', async () => {
    const { hub } = makeHub();
    (await join(hub, 'a', { gate: waitsFor('a', true) })).api.createSharedState({});
    await hub.start();
    await hub.idle();
    expect(hub.diagnose().extensions[1].waitingFor).toEqual([
      { owner: 'a', xdm: false, cause: 'barrier', since: null },
    ]);
    expect(String(hub.diagnose())).toContain(
      'for a to finish that event\n- deadlock, a cycle of waiting: a → a',
    );
  });

  it('finds a listener that awaits a request which only it could answer', async () => {
    const { hub } = makeHub();
    hub.request(ping('older'), { timeout: Infinity }).catch(() => undefined);
    hub.registerEventListener('go', 'go', () => hub.request(ping('inner')));
    hub.registerEventListener('test', 'ping', () => undefined);
    await join(hub, 'bystander');
    hub.dispatch(new Event('Go', 'go', 'go'));
    await hub.start();
    await pass(10);
    expect(hub.diagnose().cycles).toEqual([[HUB_NAME]]);
    expect(String(hub.diagnose())).toContain(
      '- the app has waited 10 ms at event #2 for the app to answer #4\n',
    );
  });
});

describe('a stall', () => {
  it('is signalled once, 5 s after its own wait began', async () => {
    const { hub, stall, logs } = makeHub();
    await join(hub, 'gated', { gate: waitsFor('ghost') });
    await join(hub, 'hung', { listener: never });
    await hub.start();
    await pass(1000);
    hub.dispatch(ping());
    await pass(3999);
    expect(stall).toEqual([]);
    await pass(1);
    const message = 'gated has waited 5000 ms at event #1 for ghost, which is not registered';
    expect(stall).toMatchObject([{ extension: 'gated', message, diagnosis: { hub: 'running' } }]);
    expect(logs).toEqual([`warn: [EventHub] Stalled: ${message}`]);
    await pass(1000);
    expect(stall[1].message).toBe('hung has waited 5000 ms at event #2 for its listener to finish');
    hub.dispatch(ping());
    await pass(60_000);
    expect(stall).toHaveLength(2);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('is signalled anew after the extension has moved on', async () => {
    const { hub, stall } = makeHub({ stallMs: 100 });
    const { api } = await join(hub, 'a');
    await hub.start();
    for (let round = 0; round < 2; round++) {
      api.stopEvents();
      hub.dispatch(ping());
      await pass(100);
      api.startEvents();
      await pass(1000);
    }
    expect(stall).toHaveLength(2);
  });

  it('is not signalled for steady progress, an empty stopped queue, or with the limit off', async () => {
    const [steady, off] = [makeHub(), makeHub({ stallMs: Infinity })];
    await join(steady.hub, 'slow', { listener: () => new Promise((resolve) => setTimeout(resolve, 4000)) });
    await join(off.hub, 'gated', { gate: () => false });
    await Promise.all([steady.hub.start(), off.hub.start()]);
    await pass(1);
    expect(vi.getTimerCount()).toBe(0);
    for (let n = 0; n < 5; n++) steady.hub.dispatch(ping());
    const { api } = await join(steady.hub, 'stopped');
    await pass(1);
    api.stopEvents();
    await pass(60_000);
    expect([steady.stall, off.stall]).toEqual([[], []]);
  });

  it('is signalled for a hub that has events and was never started', async () => {
    const { hub, stall } = makeHub();
    hub.dispatch(ping());
    await pass(5000);
    await hub.start();
    await join(hub, 'gated', { gate: () => false });
    await pass(5000);
    expect(stall).toMatchObject([
      { extension: HUB_NAME, message: expect.stringContaining('has not started') },
      { extension: 'gated' },
    ]);
  });

  it('is watched for by a timer that lets Node exit', () => {
    const clock = { now: () => 0, setTimeout: vi.fn(), clearTimeout() {} };
    make({ clock }).hub.dispatch(ping());
    expect(clock.setTimeout).toHaveBeenCalledExactlyOnceWith(expect.any(Function), 5000, {
      background: true,
    });
  });

  it('frees a gate that opened without the hub being told', async () => {
    const { hub } = makeHub();
    let ready = false;
    const a = await join(hub, 'a', { gate: () => ready });
    hub.dispatch(ping());
    await hub.start();
    await pass(1);
    ready = true;
    await pass(5000);
    expect(a.heard).toEqual(['Ping']);
  });
});
