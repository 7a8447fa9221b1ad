import { HubError } from '../errors.js';
import type { Clock, TimerOptions } from '../ports/clock.js';
import { whenAborted } from './when-aborted.js';

/** Resolves after `ms` on `clock`. If `signal` aborts first, cancels the timer and rejects with `ABORTED`. */
export function sleep(clock: Clock, ms: number, signal?: AbortSignal, options?: TimerOptions): Promise<void> {
  const aborted = (): HubError => new HubError('ABORTED', 'The wait was aborted.');
  if (signal?.aborted) return Promise.reject(aborted());
  return new Promise((resolve, reject) => {
    const onAbort = (): void => {
      clock.clearTimeout(timer);
      reject(aborted());
    };
    const onTime = (): void => {
      stopWatching();
      resolve();
    };
    const timer = clock.setTimeout(onTime, ms, options);
    const stopWatching = whenAborted(signal, onAbort);
  });
}
