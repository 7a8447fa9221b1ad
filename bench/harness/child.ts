// Runs one workload. To profile it: node --cpu-prof --expose-gc build/bench/harness/child.js hub fan-out
import { suites } from '../suites.js';
import { formatReport } from './table.js';

const [suiteName = '', workloadName = ''] = process.argv.slice(2);
const workload = (await suites.get(suiteName)?.())?.suite[workloadName];
if (!workload) throw new Error(`There is no workload "${suiteName} ${workloadName}".`);

const report = await workload();
if (process.send) process.send(report);
else console.log(formatReport(report));
