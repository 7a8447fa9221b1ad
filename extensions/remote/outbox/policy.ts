// What both outboxes agree on: their limits, the shapes they store and the errors they report.

import { HubError } from '../../../core/index.js';
import { isRecord, quote, requireArgument } from '../../../core/toolkit/index.js';
import type { DeadLetter, OutboxOptions, Webhook } from './outbox.js';

export type Limits = Required<OutboxOptions>;

// Timers fire at once when given more.
const LONGEST_DELAY_MS = 2 ** 31 - 1;

export function requireWhole(name: string, value: number, least: number): void {
  requireArgument(
    Number.isInteger(value) && value >= least && value <= LONGEST_DELAY_MS,
    `"${name}" must be a whole number from ${least} to ${LONGEST_DELAY_MS}.`,
  );
}

export function limitsOf(options: OutboxOptions): Limits {
  const { attempts = 5, retryDelayMs = 3000, maxPending = 100_000, maxDeadLetters = 1000 } = options;
  requireWhole('attempts', attempts, 1);
  requireWhole('retryDelayMs', retryDelayMs, 0);
  requireWhole('maxPending', maxPending, 1);
  requireWhole('maxDeadLetters', maxDeadLetters, 1);
  return { attempts, retryDelayMs, maxPending, maxDeadLetters };
}

export const isWebhook = (value: unknown): value is Webhook =>
  isRecord(value) &&
  typeof value.id === 'string' &&
  typeof value.ts === 'number' &&
  typeof value.type === 'string';

export const isDeadLetter = (value: unknown): value is DeadLetter =>
  isRecord(value) &&
  isWebhook(value.webhook) &&
  typeof value.error === 'string' &&
  typeof value.attempts === 'number' &&
  typeof value.failedAt === 'number';

export const outboxFull = (name: string, { maxPending }: Limits): HubError =>
  new HubError(
    'QUEUE_FULL',
    `${maxPending} webhooks are waiting for ${quote(name)}, so a new one was refused. ` +
      'Find out why its service is not taking them, or raise "maxPending".',
  );

export const outboxClosed = (name: string): HubError =>
  new HubError('QUEUE_CLOSED', `The outbox of ${quote(name)} is closed.`);

export const gaveUp = (name: string, { webhook, attempts, error }: DeadLetter): HubError =>
  new HubError(
    'WEBHOOK_UNDELIVERED',
    `Webhook ${quote(webhook.id)} for ${quote(name)} was given up at attempt ${attempts}, and is kept as a ` +
      `dead letter. Resend it once the service works. The last failure: ${error}`,
  );

export const droppedLetter = (name: string, id: string, { maxDeadLetters }: Limits): HubError =>
  new HubError(
    'DEAD_LETTER_DROPPED',
    `${quote(name)} has reached its limit of ${maxDeadLetters} dead letters, so the oldest, ${quote(id)}, ` +
      'was dropped. Resend them, or raise "maxDeadLetters".',
  );
