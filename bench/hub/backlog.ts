import assert from 'node:assert/strict';
import { Event, EventHub, Extension } from 'eventhub-runtime';
import { interleave, liveHeap, median } from '../harness/measure.js';
import { times, whole } from '../harness/table.js';
import type { Workload } from '../harness/workload.js';
import { BATCH, payload, SOURCE, TYPE, type Payload } from './fixtures.js';

/** The last is the default of `limits.maxBacklog`. */
const SIZES = [12_500, 25_000, 50_000, 100_000];
/** Linear time keeps the cost of an event level, but for the collector's share. Quadratic would give 8. */
const MOST_GROWTH = 2;

/** Milliseconds to queue `size` events behind a closed gate, open it, and deliver them. */
async function fillAndDrain(size: number): Promise<number> {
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
  liveHeap();

  const start = performance.now();
  open = false;
  for (let n = 0; n < size; n++) {
    hub.dispatch(new Event('Wait', TYPE, SOURCE, payload(n)));
    if ((n + 1) % BATCH === 0) await hub.idle();
  }
  assert.equal(heard, 0, 'The gate must hold every event.');
  open = true;
  wake();
  await hub.idle();
  const elapsed = performance.now() - start;

  assert.equal(heard, size, 'The whole backlog must arrive, in order.');
  await hub.shutdown();
  return elapsed;
}

export const backlog: Workload = async () => {
  const series = await interleave(SIZES, { warmUps: 1, rounds: 7 }, fillAndDrain);
  const points = series.map(({ subject: size, samples }) => {
    const ms = median(samples);
    return { size, ms, nsEach: (ms * 1e6) / size };
  });
  const growth = (points.at(-1)?.nsEach ?? NaN) / (points[0]?.nsEach ?? NaN);
  return {
    title: 'Time per event, a full backlog against an eighth of it',
    rows: [
      ['backlog', 'ms to fill and drain', 'ns each'],
      ...points.map(({ size, ms, nsEach }) => [whole(size), ms.toFixed(1), whole(nsEach)]),
    ],
    result: times(growth),
    target: { text: `≤ ${times(MOST_GROWTH)}`, met: growth <= MOST_GROWTH },
  };
};
