// Delivers one job. It waits out its retries while it holds the job, since BullMQ's own retries would let
// later webhooks pass.

import { messageOf, sleep } from '../../../../core/toolkit/index.js';
import type { OutboxContext } from '../outbox.js';
import type { Limits } from '../policy.js';
import { isStoredJob, storedJob, type WebhookJob } from './stored-job.js';

export class Courier {
  readonly #context: OutboxContext;
  readonly #limits: Limits;
  readonly #closing = new AbortController();
  /** Absent while paused. */
  #running: AbortController | undefined;

  constructor(context: OutboxContext, limits: Limits) {
    this.#context = context;
    this.#limits = limits;
  }

  resume(): void {
    this.#running ??= new AbortController();
  }

  pause(): void {
    this.#running?.abort();
    this.#running = undefined;
  }

  close(): void {
    this.pause();
    this.#closing.abort();
  }

  /** Returns `false` if it was paused or closed first. Throws the last failure once the attempts are used up. */
  async deliver(job: WebhookJob): Promise<boolean> {
    if (!isStoredJob(job.data)) throw new Error('it is damaged, or comes from a later release');
    const { api, send } = this.#context;
    const { attempts, retryDelayMs } = this.#limits;
    const { webhook } = job.data;
    // Only a resent job starts with its attempts used up.
    let failures = job.data.failures < attempts ? job.data.failures : 0;
    for (;;) {
      const signal = this.#running?.signal;
      if (!signal) return false;
      if (failures > 0) await sleep(api.clock, retryDelayMs, signal).catch(() => undefined);
      if (signal.aborted) return false;
      try {
        await send(webhook, this.#closing.signal);
        return true;
      } catch (error) {
        if (this.#closing.signal.aborted) return false;
        await job.updateData(storedJob(webhook, ++failures));
        if (failures >= attempts) throw new Error(messageOf(error), { cause: error });
      }
    }
  }
}
