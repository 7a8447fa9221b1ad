// What a job holds in Redis. A dead letter is a job in BullMQ's failed set.

import type { Job } from 'bullmq';
import { isRecord } from '../../../../core/toolkit/index.js';
import type { DeadLetter, Webhook } from '../outbox.js';
import { isWebhook } from '../policy.js';

const VERSION = 1;

export interface StoredJob {
  readonly version: typeof VERSION;
  readonly webhook: Webhook;
  /** Kept here so that the count goes on when another instance takes over. */
  readonly failures: number;
}

export type WebhookJob = Job<StoredJob>;

export const storedJob = (webhook: Webhook, failures = 0): StoredJob => ({
  version: VERSION,
  webhook,
  failures,
});

export const isStoredJob = (value: unknown): value is StoredJob =>
  isRecord(value) &&
  value.version === VERSION &&
  isWebhook(value.webhook) &&
  typeof value.failures === 'number';

export const letterOf = ({ data, failedReason, finishedOn, timestamp }: WebhookJob): DeadLetter => ({
  webhook: data.webhook,
  error: failedReason,
  attempts: data.failures,
  failedAt: finishedOn ?? timestamp,
});
