// npm run bench -- [suite] [workload…]
import { availableParallelism, cpus } from 'node:os';
import { runIsolated } from './harness/isolate.js';
import { formatReport, formatSummary } from './harness/table.js';
import type { Report } from './harness/workload.js';
import { suites } from './suites.js';

function choose(kind: string, known: string[], wanted: string[]): string[] {
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown === undefined) return wanted.length > 0 ? wanted : known;
  console.error(`There is no ${kind} "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

const args = process.argv.slice(2);
const chosenSuites = choose('suite', [...suites.keys()], args.slice(0, 1));
const reports: Report[] = [];

console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model ?? process.arch}\n`);
for (const [name, load] of suites) {
  if (!chosenSuites.includes(name)) continue;
  const { suite } = await load();
  for (const workload of choose('workload', Object.keys(suite), args.slice(1))) {
    const report = await runIsolated(name, workload);
    console.log(`[${name} ${workload}] ${formatReport(report)}\n`);
    reports.push(report);
  }
}
console.log(formatSummary(reports));
if (reports.some(({ target }) => target?.met === false)) process.exitCode = 1;
