// An edge rule runs in a thread of its own, so that an endless loop or a stray throw spares the server.
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../core/toolkit/index.js';
import type { BuildInput } from '../build/index.js';
import type { Kind, Line, Trial } from './protocol.js';

const LIMIT_SECONDS = 10;

export interface EdgeJob {
  readonly input: BuildInput;
  readonly trial: Trial;
  readonly kind: Kind;
}

export function runOnEdge(job: EdgeJob): Promise<Line[]> {
  const worker = new Worker(new URL('edge-worker.js', import.meta.url), { workerData: job });
  const lines: Line[] = [];
  const fail = (text: string): void => void lines.push({ text, tone: 'bad' });
  const timer = setTimeout(() => {
    fail(`The rule was stopped after ${LIMIT_SECONDS} seconds. Look for an endless loop.`);
    void worker.terminate();
  }, LIMIT_SECONDS * 1000);
  worker.on('message', (line: Line) => lines.push(line));
  worker.on('error', (error) => fail(messageOf(error)));
  return new Promise((resolve) => {
    worker.once('exit', () => {
      clearTimeout(timer);
      resolve(lines);
    });
  });
}
