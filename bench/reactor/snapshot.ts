import assert from 'node:assert/strict';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { interleave, liveHeap, median } from '../harness/measure.js';
import { times, whole } from '../harness/table.js';
import type { Workload } from '../harness/workload.js';
import { coldClient } from './client.js';

const SMALL = 300;
const LARGE = 3000;
/** Linear growth gives 10 and quadratic 100. The margin is for the collector and a noisy machine. */
const MOST_GROWTH = 13;

/** Asks the emulator once for each URL and then replays, so that only the client is measured. */
function replaying(): typeof fetch {
  const bodies = new Map<unknown, ArrayBuffer>();
  return async (url, init) => {
    if (!bodies.has(url)) bodies.set(url, await (await fetch(url, init)).arrayBuffer());
    return new Response(bodies.get(url));
  };
}

export const snapshotGrowth: Workload = async () => {
  const emulator = await startEmulator({ seed: 'empty' });
  const send = replaying();
  const subjects = [SMALL, LARGE].map((rules) => ({
    rules,
    site: emulator.seedProperty({ rules }),
    mb: [] as number[],
  }));

  // Every sample loads the same number of rules, so a fixed cost cannot flatter either size.
  const series = await interleave(subjects, { warmUps: 1, rounds: 5 }, async ({ rules, site, mb }) => {
    const copies = LARGE / rules;
    const held = [];
    const before = liveHeap();
    const start = performance.now();
    while (held.length < copies) {
      const client = coldClient(emulator, send);
      const snapshot = await client.libraries.findSnapshot(site.developmentLibraryId);
      assert.equal(snapshot.ruleComponents.length, rules * 3, 'Every component must be there.');
      assert.equal(snapshot.impactedRulesFor(site.dataElements['Element 1'] ?? '').length, 15);
      held.push({ client, snapshot });
    }
    const elapsed = performance.now() - start;
    mb.push((liveHeap() - before) / 1e6 / held.length);
    return elapsed / copies;
  });
  await emulator.close();

  const points = series.map(({ subject, samples }) => ({
    rules: subject.rules,
    ms: median(samples),
    mb: median(subject.mb.slice(1)),
  }));
  const growth = (key: 'ms' | 'mb'): number => (points[1]?.[key] ?? NaN) / (points[0]?.[key] ?? NaN);
  return {
    title: 'A cold snapshot with its graph and cache, 3,000 rules against 300',
    rows: [
      ['rules', 'ms', 'MB held'],
      ...points.map(({ rules, ms, mb }) => [whole(rules), whole(ms), mb.toFixed(1)]),
    ],
    result: `${times(growth('ms'))} time, ${times(growth('mb'))} memory`,
    target: { text: `≤ ${times(MOST_GROWTH)}`, met: Math.max(growth('ms'), growth('mb')) <= MOST_GROWTH },
  };
};
