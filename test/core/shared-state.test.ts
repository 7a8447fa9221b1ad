import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { HUB_NAME, VERSION } from 'eventhub-runtime';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extension, itAtScale, join, makeHub, ping, sleep, thrownBy } from './support.js';

async function owner() {
  const made = makeHub();
  const { api } = await join(made.hub, 'Owner');
  const sent = () => {
    const event = ping();
    made.hub.dispatch(event);
    return event;
  };
  return { ...made, api, sent, read: (...args) => made.hub.getSharedState('owner', ...args) };
}

describe('a state write', () => {
  it('is a frozen copy', async () => {
    const { api, read } = await owner();
    const mine = { list: [1] };
    expect(api.createSharedState(mine)).toBe(true);
    mine.list.push(2);
    expect(read()).toEqual({ status: 'SET', value: { list: [1] } });
    expect(Object.isFrozen(read().value.list)).toBe(true);
  });

  it('is refused at or before the newest version, and warns why', async () => {
    const { api, sent, read, logs } = await owner();
    const [first, second] = [sent(), sent()];
    api.createSharedState({ n: 2 }, second);
    expect(api.createSharedState({ n: 1 }, first)).toBe(false);
    expect(api.createPendingSharedState(second)).toBeNull();
    expect(api.updateSharedState(() => ({ n: 0 }), ping())).toBe(false);
    expect(read().value).toEqual({ n: 2 });
    expect(logs[0]).toContain(
      'warn: [Owner] A state write at event #1 was refused: the state already has version #2',
    );
    expect(logs[2]).toContain('at an undispatched event');
  });

  it('changes nothing when its data is invalid, and a resolver can try again', async () => {
    const { api, read } = await owner();
    expect(thrownBy(() => api.createSharedState({ f() {} })).message).toContain('state.f is a function');
    expect(read()).toEqual({ status: 'NONE', value: null });
    const pending = api.createPendingSharedState();
    expect(() => pending.resolve({ m: new Map() })).toThrow(/state.m/);
    pending.resolve({ ok: true });
    expect(read()).toEqual({ status: 'SET', value: { ok: true } });
  });

  it('from an earlier registration cannot reach its successor', async () => {
    const { hub, api, read, logs } = await owner();
    const stale = api.createPendingSharedState();
    await hub.unregisterExtension('owner');
    (await join(hub, 'Owner')).api.createPendingSharedState();
    stale.resolve({ stale: true });
    expect(api.createSharedState({ stale: true })).toBe(false);
    expect(read()).toEqual({ status: 'PENDING', value: null });
    expect(logs).toEqual([expect.stringContaining('after the extension was unregistered')]);
  });
});

describe('a state read', () => {
  it('takes an event that this hub never dispatched as the newest, and as never passing a barrier', async () => {
    const { hub, api, sent, read } = await owner();
    api.createSharedState({ n: 1 }, sent());
    api.createSharedState({ n: 2 }, sent());
    const foreign = ping();
    makeHub().hub.dispatch(foreign);
    await hub.start();
    await hub.idle();
    expect(read(foreign)).toEqual({ status: 'SET', value: { n: 2 } });
    expect(read(ping(), true)).toEqual({ status: 'PENDING', value: { n: 2 } });
  });

  it('refuses bad arguments', async () => {
    const { hub, read } = await owner();
    expect(() => read(null, false, 'last_set')).toThrow(/'ANY' or 'LAST_SET'/);
    expect(() => hub.getSharedState(null)).toThrow(/owner's name/);
    expect(() => read({ number: 1 })).toThrow(/Expected an Event/);
  });

  async function checkHistories(gaps, numRuns) {
    const step = fc.record({
      gap: fc.oneof(fc.nat(3), fc.nat(130), fc.constantFrom(...gaps)),
      resolveAt: fc.option(fc.nat(50), { freq: 2 }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 30, size: 'max' }), async (steps) => {
        const { hub, api, sent, read } = await owner();
        const held = [];
        const versions = steps.map(({ gap, resolveAt }) => {
          for (let n = 0; n < gap; n++)
            if (n === 0 || n === gap - 1) held.push(sent());
            else sent();
          held.push(sent());
          return { at: held.at(-1).number, resolveAt, resolver: api.createPendingSharedState(held.at(-1)) };
        });
        const resolved = versions.filter(({ resolveAt }) => resolveAt !== null);
        for (const { at, resolver } of [...resolved].sort((a, b) => a.resolveAt - b.resolveAt))
          resolver.resolve({ at });

        const resultOf = (version, otherwise) =>
          resolved.includes(version)
            ? { status: 'SET', value: { at: version.at } }
            : { status: otherwise, value: null };
        for (const event of held) {
          const newest = (list) => list.findLast(({ at }) => at <= event.number) ?? versions[0];
          expect(read(event)).toEqual(resultOf(newest(versions), 'PENDING'));
          expect(read(event, false, 'LAST_SET')).toEqual(resultOf(newest(resolved), 'NONE'));
        }
        await hub.shutdown();
      }),
      { seed: 1, numRuns },
    );
  }

  it('is exact at any event, with pending versions resolved in any order', () => checkHistories([63, 64], 8));

  itAtScale('stays so over a long history', () => checkHistories([63, 64, 4095, 4096], 60));

  itAtScale('keeps only the history that a held event can still reach', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const { hub, api, sent, read } = await owner();
    await hub.start();
    const values = [];
    let held;
    for (let n = 0; n < 10_000; n++) {
      const event = sent();
      api.createSharedState({ n }, event);
      values.push(new WeakRef(read().value));
      if (n === 1234) held = event;
    }
    await hub.idle();
    await sleep(0);
    collect();
    expect(values.filter((value) => value.deref()).length).toBeLessThan(400);
    expect(read(held).value).toEqual({ n: 1234 });
  });
});

describe('updateSharedState', () => {
  it('edits the newest set value, and shares what it leaves alone', async () => {
    const { api, read } = await owner();
    api.updateSharedState((draft) =>
      Object.assign(draft, { count: 0, user: { tags: ['a'] }, cart: [{ id: 1 }] }),
    );
    const before = read().value;
    api.createPendingSharedState();
    expect(api.updateSharedState((draft) => draft.cart.push({ id: ++draft.count + 1 }))).toBe(true);
    const after = read().value;
    expect(after).toEqual({ count: 1, user: { tags: ['a'] }, cart: [{ id: 1 }, { id: 2 }] });
    expect(after.user).toBe(before.user);
    expect(after.cart[0]).toBe(before.cart[0]);
    expect(before.cart).toHaveLength(1);
  });

  it('tells an empty list from an empty object, and sees a renamed or deleted key', async () => {
    const { api, read } = await owner();
    api.createSharedState({ a: [], b: { x: 1 }, c: { x: 1, y: 2 }, d: 'text' });
    const next = JSON.parse('{"a":{},"b":{"y":1},"c":{"x":1},"d":{},"__proto__":{}}');
    api.updateSharedState(() => next);
    expect(JSON.stringify(read().value)).toBe(JSON.stringify(next));
    expect(Object.getOwnPropertyDescriptor(read().value, '__proto__').value).not.toBe(Object.prototype);
  });

  it('takes a returned state only from a recipe that changed nothing', async () => {
    const { hub, api } = await owner();
    const mine = { name: 'Ada' };
    const value = () => hub.getXDMSharedState('owner').value;
    api.updateXDMSharedState(() => ({ replaced: null }));
    api.updateXDMSharedState((draft) => (draft.user = mine));
    api.updateXDMSharedState(() => 7);
    expect(value()).toEqual({ replaced: null, user: mine });
    expect(Object.isFrozen(mine)).toBe(false);
    expect(() => api.updateXDMSharedState(async (draft) => void (draft.late = 1))).toThrow(/Promise/);
  });
});

describe('the hub’s own state', () => {
  it('names a wrapper that was set before the start', async () => {
    const { hub } = makeHub();
    hub.setWrapper({ type: 'R', friendlyName: 'React Native' });
    await hub.start();
    hub.setWrapper({ type: 'F', friendlyName: 'Flutter' });
    await hub.start();
    expect(hub.getSharedState(HUB_NAME).value.wrapper).toEqual({ type: 'R', friendlyName: 'React Native' });
  });

  it('lists the extensions from the start, as they come and go', async () => {
    const { hub } = makeHub();
    const state = () => hub.getSharedState(HUB_NAME);
    await hub.registerExtension(extension('a', { friendlyName: 'A', version: '1.0', metadata: { k: 'v' } }));
    expect(state()).toEqual({ status: 'NONE', value: null });
    await hub.start();
    const a = { friendlyName: 'A', version: '1.0', metadata: { k: 'v' } };
    const wrapper = { type: 'N', friendlyName: 'None' };
    expect(state().value).toStrictEqual({ version: VERSION, wrapper, extensions: { a } });
    await hub.registerExtension(extension('b'));
    await hub.unregisterExtension('a');
    expect(state().value.extensions).toStrictEqual({ b: { friendlyName: null, version: null } });
  });
});
