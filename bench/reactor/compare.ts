import assert from 'node:assert/strict';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { whole } from '../harness/table.js';
import type { Workload } from '../harness/workload.js';
import { coldClient } from './client.js';

const MOST_REQUESTS = 40;

export const compareRequests: Workload = async () => {
  const emulator = await startEmulator({ seed: 'empty' });
  const counts = new Map<number, number>();
  for (const rules of [300, 3000]) {
    const site = emulator.seedProperty({ rules, changes: 6 });
    emulator.clearRequests();
    const production = site.publishedLibraryIds.at(-1) ?? '';
    const comparison = await coldClient(emulator).libraries.compare(site.developmentLibraryId, production);
    assert.equal(comparison.changesetDocuments().length, 6, 'Every change must be found.');
    counts.set(rules, emulator.requestCount + emulator.tokenRequestCount);
  }
  await emulator.close();

  const count = counts.get(300) ?? NaN;
  return {
    title: 'Requests to compare 6 changes with a production of 300 rules, from cold, the token included',
    rows: [['published rules', 'requests'], ...[...counts].map((row) => row.map(whole))],
    result: `${count} requests`,
    target: { text: `≤ ${MOST_REQUESTS}`, met: count <= MOST_REQUESTS },
  };
};
