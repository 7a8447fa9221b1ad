import assert from 'node:assert/strict';
import { Event, EventHub, Extension } from 'eventhub-runtime';
import { interleave, median } from '../harness/measure.js';
import { times, whole } from '../harness/table.js';
import type { Workload } from '../harness/workload.js';
import { BATCH, payload, SOURCE, TYPE, type Payload } from './fixtures.js';

/** The default of `limits.maxBacklog`. */
const LIMIT = 100_000;
const SIZES = [LIMIT / 8, LIMIT / 4, LIMIT / 2, LIMIT];
/** Linear time keeps the cost of an event level, but for the collector's share. Quadratic would give 8. */
const MOST_GROWTH = 2;

export const backlog: Workload = async () => {
  let open = true;
  let heard = 0;
  let wake = (): void => undefined;

  class Gated extends Extension {
    readonly name = 'com.example.gated';

    override onRegistered(): void {
      wake = () => this.api.startEvents();
      this.api.registerEventListener(TYPE, SOURCE, (event) => {
        if ((event.data as Payload).n === heard) heard++;
      });
    }

    override readyForEvent(): boolean {
      return open;
    }
  }

  const hub = new EventHub();
  await hub.registerExtensions([Gated]);
  await hub.idle();

  async function fillAndDrain(size: number): Promise<void> {
    open = false;
    heard = 0;
    for (let n = 0; n < size; n++) {
      hub.dispatch(new Event('Wait', TYPE, SOURCE, payload(n)));
      if ((n + 1) % BATCH === 0) await hub.idle();
    }
    assert.equal(heard, 0, 'The gate must hold every event.');
    open = true;
    wake();
    await hub.idle();
    assert.equal(heard, size, 'The whole backlog must arrive, in order.');
  }

  // Every sample moves the same number of events, so a fixed cost cannot flatter the large backlogs.
  const series = await interleave(SIZES, { warmUps: 1, rounds: 7 }, async (size) => {
    const start = performance.now();
    for (let moved = 0; moved < LIMIT; moved += size) await fillAndDrain(size);
    return ((performance.now() - start) * 1e6) / LIMIT;
  });
  await hub.shutdown();

  const points = series.map(({ subject: size, samples }) => ({ size, nsEach: median(samples) }));
  const growth = (points.at(-1)?.nsEach ?? NaN) / (points[0]?.nsEach ?? NaN);
  return {
    title: 'Time per event, a full backlog against an eighth of it',
    rows: [
      ['backlog', 'ms to fill and drain', 'ns each'],
      ...points.map(({ size, nsEach }) => [whole(size), ((size * nsEach) / 1e6).toFixed(1), whole(nsEach)]),
    ],
    result: times(growth),
    target: { text: `≤ ${times(MOST_GROWTH)}`, met: growth <= MOST_GROWTH },
  };
};
