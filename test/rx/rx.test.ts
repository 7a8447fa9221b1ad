import { defineEvent, defineState, Event } from 'eventhub-runtime';
import { observeEvents, observeState } from 'eventhub-runtime/rx';
import { VirtualClock } from 'eventhub-runtime/testing';
import { firstValueFrom, lastValueFrom, map, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { failureOf, join, makeHub, ping } from '../core/support.js';

const collect = (observable, view) => lastValueFrom(observable.pipe(map(view), toArray()));
const names = (observable) => collect(observable, (event) => event.name);
const states = (observable) => collect(observable, (state) => state && `${state.status} ${state.value?.n}`);

describe('observeEvents', () => {
  it('gives the matching events, and completes on shutdown', async () => {
    const { hub } = makeHub();
    const results = [
      names(observeEvents(hub, 'test', 'ping')),
      names(observeEvents(hub, defineEvent({ type: 'test', source: 'other' }))),
      names(observeEvents(hub, 'test')),
      names(observeEvents(hub)),
    ];
    hub.dispatch(ping('a'));
    hub.dispatch(new Event('b', 'test', 'other'));
    await hub.start();
    await hub.idle();
    await hub.shutdown();
    expect(await Promise.all(results)).toEqual([['a'], ['b'], ['a', 'b'], ['a', 'b', 'Shared state change']]);
    expect(await names(observeEvents(hub))).toEqual([]);
  });

  it('stops listening when unsubscribed', async () => {
    const clock = new VirtualClock();
    const { hub } = makeHub({ clock });
    await hub.start();
    const first = firstValueFrom(observeEvents(hub, 'test', 'ping'));
    hub.dispatch(ping());
    await first;
    const failure = failureOf(hub.request(ping()));
    await clock.advance(5000, () => hub.idle());
    expect(await failure).toMatchObject({ reason: 'no-listener' });
  });

  it('completes on an extension’s api when that extension goes', async () => {
    const { hub } = makeHub();
    const heard = names(observeEvents((await join(hub, 'a')).api));
    await hub.unregisterExtension('a');
    expect(await heard).toEqual([]);
  });
});

describe('observeState', () => {
  it('gives the newest, then each change in order, and never goes back', async () => {
    const { hub } = makeHub();
    const { api } = await join(hub, 'a');
    api.createSharedState({ n: 1 });
    api.createSharedState({ n: 2 });
    const pending = api.createPendingSharedState();
    const seen = [states(observeState(hub, 'a')), states(observeState(hub, 'a', { resolution: 'LAST_SET' }))];
    const xdm = states(observeState(hub, 'a', { xdm: true }));
    await hub.start();
    await hub.idle();
    pending.resolve({ n: 3 });
    api.createSharedState({ n: 4 });
    api.createXDMSharedState({ n: 9 });
    await hub.idle();
    await hub.unregisterExtension('a');
    await hub.idle();
    await hub.shutdown();
    expect(await Promise.all(seen)).toEqual([
      ['PENDING 2', 'SET 3', 'SET 4', null],
      ['SET 2', 'SET 3', 'SET 4', null],
    ]);
    expect(await xdm).toEqual(['NONE undefined', 'SET 9', null]);
  });

  it('fails when a value does not fit the definition', async () => {
    const { hub } = makeHub();
    const { api } = await join(hub, 'a');
    const schema = { '~standard': { validate: () => ({ issues: [{ message: 'never fits' }] }) } };
    const seen = states(observeState(hub, defineState('a', schema)));
    await hub.start();
    api.createSharedState({});
    await expect(seen).rejects.toMatchObject({ code: 'INVALID_DATA' });
  });
});
