// The dead letters of the Redis outbox. Any instance may resend or drop one at any moment.

import type { Queue } from 'bullmq';
import { isStoredJob, type StoredJob, type WebhookJob } from './stored-job.js';

/** In the order they were first added. Jobs that this release cannot read are left alone. */
export async function deadJobs(queue: Queue<StoredJob>): Promise<WebhookJob[]> {
  const jobs: (WebhookJob | undefined)[] = await queue.getFailed();
  return jobs
    .filter((job): job is WebhookJob => isStoredJob(job?.data))
    .sort((a, b) => Number(a.id) - Number(b.id));
}

/** Moves a job to the end of the queue. Returns `false` if another instance got there first. */
export async function revive(job: WebhookJob): Promise<boolean> {
  try {
    await job.retry('failed');
    return true;
  } catch (error) {
    // BullMQ's negative codes say that the job is gone, or is not where it was.
    const { code } = error as { code?: unknown };
    if (typeof code === 'number' && code < 0) return false;
    throw error;
  }
}

/** Removes the oldest past `limit`, and returns the ids of their webhooks. */
export async function trim(queue: Queue<StoredJob>, limit: number): Promise<string[]> {
  if ((await queue.getFailedCount()) <= limit) return [];
  const dropped: string[] = [];
  for (const job of (await deadJobs(queue)).slice(0, -limit)) {
    if (!(await job.isFailed())) continue;
    await job.remove();
    dropped.push(job.data.webhook.id);
  }
  return dropped;
}
