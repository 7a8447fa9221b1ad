import { fork } from 'node:child_process';
import type { Report } from './workload.js';

const TIME_LIMIT_MS = 300_000;

/** Runs a workload in a fresh process, so it inherits no heap and no compiled code from another. */
export function runIsolated(suite: string, workload: string): Promise<Report> {
  const child = fork(new URL('child.js', import.meta.url), [suite, workload], {
    execArgv: [...process.execArgv, '--expose-gc'],
    timeout: TIME_LIMIT_MS,
  });
  return new Promise((resolve, reject) => {
    let report: Report | undefined;
    child.on('message', (message: Report) => (report = message));
    child.on('error', reject);
    child.on('close', (code, signal) => {
      if (report && code === 0) resolve(report);
      else reject(new Error(`Workload "${suite} ${workload}" failed (${signal ?? `exit ${String(code)}`}).`));
    });
  });
}
