import assert from 'node:assert/strict';
import { Event } from 'eventhub-runtime';
import { liveHeap } from '../harness/measure.js';
import { whole } from '../harness/table.js';
import type { Workload } from '../harness/workload.js';
import { BATCH, payload, SOURCE, startHub, TYPE, type Payload } from './fixtures.js';

const EVENTS = 1_000_000;
const CHECK_EVERY = 250_000;
const HELD = new Set([0, 1, 4_321, 123_456, 500_000, 876_543]);
const LIMIT_MB = 10;

export const memory: Workload = async () => {
  let written = 0;
  const hub = await startHub([
    (api) =>
      api.registerEventListener(TYPE, SOURCE, (event) => {
        if (api.createSharedState(payload((event.data as Payload).n), event)) written++;
      }),
  ]);
  const held = new Map<number, Event>();
  const rows = [['events', 'heap growth', 'exact reads at held events']];
  const before = liveHeap();
  let most = -Infinity;

  for (let n = 0; n < EVENTS; n++) {
    const event = new Event('Write', TYPE, SOURCE, payload(n));
    if (HELD.has(n)) held.set(n, event);
    hub.dispatch(event);
    if ((n + 1) % BATCH === 0) await hub.idle();
    if ((n + 1) % CHECK_EVERY !== 0) continue;

    const growth = (liveHeap() - before) / 1e6;
    most = Math.max(most, growth);
    assert.equal(written, n + 1, 'Every event must write a state.');
    for (const [at, old] of held) {
      assert.deepEqual({ ...hub.getSharedState('com.example.0', old)?.value }, payload(at));
    }
    rows.push([whole(n + 1), `${growth.toFixed(2)} MB`, String(held.size)]);
  }
  await hub.shutdown();

  return {
    title: `Heap growth over ${whole(EVENTS)} events that each write a state`,
    rows,
    result: `${most.toFixed(2)} MB`,
    target: { text: `≤ ${LIMIT_MB} MB`, met: most <= LIMIT_MB },
  };
};
