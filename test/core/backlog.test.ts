import { afterEach, describe, expect, it, vi } from 'vitest';
import { deferred, join, makeHub, ping, thrownBy, waitsFor } from './support.js';

const names = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => String(from + at));
const send = (hub, from, to) => names(from, to).forEach((name) => hub.dispatch(ping(name)));

async function started(limits) {
  const made = makeHub({ limits: { maxBacklog: 3, ...limits } });
  await made.hub.start();
  return made;
}

afterEach(() => vi.useRealTimers());

describe('a full backlog', () => {
  it('moves on when the event that its gate refused is dropped', async () => {
    const { hub } = await started();
    const gated = await join(hub, 'gated', { gate: (event) => event.name !== '1' });
    await hub.idle();
    send(hub, 1, 4);
    await hub.idle();
    expect(gated.heard).toEqual(names(2, 4));
  });

  it('costs a stopped extension its oldest events, and nobody else anything', async () => {
    const { hub, overflow, logs } = await started();
    const [stopped, healthy] = [await join(hub, 'stopped'), await join(hub, 'healthy')];
    await hub.idle();
    stopped.api.stopEvents();
    send(hub, 1, 10);
    await hub.idle();
    send(hub, 11, 11);
    await hub.idle();
    expect(overflow.at(-1)).toEqual({ extension: 'stopped', dropped: 1, total: 8 });
    expect(overflow.reduce((sum, { dropped }) => sum + dropped, 0)).toBe(8);
    expect(logs).toEqual([
      expect.stringContaining('stopped is stuck with 3 events, and is losing its oldest'),
    ]);
    expect(String(hub.diagnose())).toContain('holds 3 events until startEvents(), and has lost 8 events');
    stopped.api.startEvents();
    await hub.idle();
    expect([stopped.heard, healthy.heard]).toEqual([names(9, 11), names(1, 11)]);
  });

  it('does the same to a gated one', async () => {
    const { hub } = await started();
    let ready = false;
    const dropped = [];
    hub.on('trace', ({ kind, event }) => kind === 'dropped' && dropped.push(event.name));
    const gated = await join(hub, 'gated', { gate: (_, api) => api.getSharedState('ghost') ?? ready });
    send(hub, 1, 10);
    await hub.idle();
    ready = true;
    gated.api.startEvents();
    await hub.idle();
    expect(gated.heard).toEqual(names(8, 10));
    expect(dropped).toEqual(['Shared state change', ...names(1, 7)]);
  });

  it('does the same to a listener once it has hung for the stall limit', async () => {
    vi.useFakeTimers();
    const { hub, overflow } = await started({ timeSliceMs: Infinity });
    const wait = deferred();
    const hung = await join(hub, 'hung', { listener: () => wait.promise });
    send(hub, 1, 10);
    await vi.advanceTimersByTimeAsync(4999);
    expect(overflow).toEqual([]);
    await vi.advanceTimersByTimeAsync(1);
    expect(overflow).toEqual([{ extension: 'hung', dropped: 6, total: 6 }]);
    send(hub, 11, 11);
    await vi.advanceTimersByTimeAsync(1);
    wait.resolve();
    await hub.idle();
    expect(hung.heard).toEqual(['1', ...names(9, 11)]);
  });

  it('refuses the app’s dispatch instead, if asked to, and loses nothing', async () => {
    const { hub, overflow } = await started({ onBacklogFull: 'throw' });
    const a = await join(hub, 'a');
    await hub.idle();
    a.api.stopEvents();
    send(hub, 1, 2);
    await hub.idle();
    send(hub, 3, 3);
    expect(thrownBy(() => hub.dispatch(ping('4')))).toMatchObject({
      code: 'BACKLOG_FULL',
      message: expect.stringContaining('"4" was not dispatched: a is stuck with 3 events'),
    });
    a.api.dispatch(ping('own'));
    await hub.idle();
    a.api.startEvents();
    await hub.idle();
    expect(a.heard).toEqual([...names(1, 3), 'own']);
    expect(overflow).toEqual([]);
  });
});

describe('a burst', () => {
  it.each(['drop', 'throw'])('reaches healthy extensions whole (%s)', async (onBacklogFull) => {
    const { hub, overflow } = await started({ onBacklogFull });
    const slow = await join(hub, 'slow', { listener: async () => undefined });
    slow.api.createSharedState({});
    const others = [
      await join(hub, 'plain'),
      await join(hub, 'open', { gate: () => true }),
      await join(hub, 'behind', { gate: waitsFor('slow', true) }),
    ];
    send(hub, 1, 150);
    await hub.idle();
    for (const { heard } of [slow, ...others]) expect(heard).toEqual(names(1, 150));
    expect(overflow).toEqual([]);
  });

  it('waits whole for the start', async () => {
    const { hub } = makeHub({ limits: { maxBacklog: 3 } });
    const a = await join(hub, 'a');
    send(hub, 1, 50);
    await hub.start();
    await hub.idle();
    expect(a.heard).toEqual(names(1, 50));
  });
});
