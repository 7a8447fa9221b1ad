import { backoffDelay, requireArgument, sleep } from '../../../core/toolkit/index.js';
import { ReactorError } from '../errors.js';
import { describeErrors, serviceErrors } from '../http/replies.js';
import type { ProcessedResource } from '../resources/index.js';
import type { WaitOptions } from './capabilities.js';
import { pathOf, type Routes } from './routes.js';

export function checkWaitOptions({ timeout = 0, interval = 1 }: WaitOptions = {}): void {
  requireArgument(
    timeout >= 0 && interval > 0,
    'A wait\'s "timeout" and "interval" are positive milliseconds.',
  );
}

/** Polls until the work has succeeded. `group` is the client's name for the routes, for the advice. */
export function waitFor<T extends ProcessedResource>(
  routes: Routes<T>,
  group: string,
): (id: string, options?: WaitOptions) => Promise<T> {
  const { clock, clean } = routes.connection;
  return async (id, options = {}) => {
    checkWaitOptions(options);
    const { timeout = 600_000, interval, signal } = options;
    const path = pathOf(routes.type, id);
    const deadline = clock.now() + timeout;
    for (let polls = 1; ; polls++) {
      const resource = await routes.fetch(path, { signal });
      if (resource.isSucceeded) return resource;
      if (resource.isFailed) {
        const errors = serviceErrors(resource.meta.status_details, clean);
        const message = `The service could not process ${path}${describeErrors(errors)}.`;
        throw new ReactorError('REACTOR_PROCESSING_FAILED', message, { errors, resourceId: id });
      }
      const left = deadline - clock.now();
      if (left <= 0) {
        const message = `${path} is still pending after ${timeout} ms. It has not failed: resume with client.${group}.waitFor("${id}").`;
        throw new ReactorError('REACTOR_STILL_PENDING', message, { resourceId: id });
      }
      await sleep(
        clock,
        Math.min(interval ?? backoffDelay(polls, { initialMs: 250, maxMs: 4000 }), left),
        signal,
      );
    }
  };
}
