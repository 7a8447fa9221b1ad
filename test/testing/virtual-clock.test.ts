import { VirtualClock } from 'eventhub-runtime/testing';
import { describe, expect, it } from 'vitest';

describe('VirtualClock', () => {
  it('fires timers at their own times and in order, also those set on the way', async () => {
    const clock = new VirtualClock(0);
    const fired = [];
    const set = (name, ms, then) =>
      clock.setTimeout(() => [fired.push(`${name}@${clock.now()}`), then?.()], ms);
    set('late', 101);
    set('first', 10, () => set('inner', 90));
    set('second', 10);
    set('negative', -5);
    clock.clearTimeout(set('cancelled', 1));
    await clock.advance(100);
    expect(fired).toEqual(['negative@0', 'first@10', 'second@10', 'inner@100']);
    expect(clock.timers).toEqual([{ at: 101, ms: 101, background: false }]);
  });

  it('moves with no timer due, and never reaches an endless one', async () => {
    const clock = new VirtualClock(0);
    clock.setTimeout(() => undefined, Infinity);
    await clock.advance(7);
    expect([clock.fireNext(), clock.now()]).toEqual([false, 7]);
    await expect(clock.advance(Infinity)).rejects.toThrow(/finite/);
  });
});
