// Joins a BullMQ queue and worker into an outbox. Across all instances, one job of a queue is active at a time.

import { setTimeout as delay } from 'node:timers/promises';
import { HubError } from '../../../../core/index.js';
import { isRecord, quote } from '../../../../core/toolkit/index.js';
import type { Outbox, OutboxContext } from '../outbox.js';
import { droppedLetter, gaveUp, type Limits, outboxClosed, outboxFull } from '../policy.js';
import type { RedisAddress } from './address.js';
import { connect, loadBullMq } from './connect.js';
import { Courier } from './courier.js';
import { deadJobs, revive, trim } from './dead-jobs.js';
import { Intake } from './intake.js';
import { isStoredJob, letterOf, type StoredJob, type WebhookJob } from './stored-job.js';

const CLOSE_TIMEOUT_MS = 3000;

export async function openOutbox(
  context: OutboxContext,
  address: RedisAddress,
  limits: Limits,
  leaseMs: number,
): Promise<Outbox> {
  const { api, name } = context;
  const { Queue, WaitingError, Worker } = await loadBullMq();
  const client = await connect(address, { maxRetriesPerRequest: null });
  const queueName = `webhooks.${encodeURIComponent(name)}`;
  const shared = { connection: client, prefix: address.prefix };
  const queue = new Queue<StoredJob>(queueName, shared);
  const intake = new Intake(queue, name, limits, address);
  const courier = new Courier(context, limits);
  const worker = new Worker<StoredJob>(
    queueName,
    async (job, token) => {
      if (await courier.deliver(job)) return;
      await job.moveToWait(token); // To the front, for whichever instance is running.
      throw new WaitingError();
    },
    {
      ...shared,
      autorun: false,
      lockDuration: leaseMs,
      stalledInterval: Math.ceil(leaseMs / 2),
      // An instance that dies says nothing about the webhook it held.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 1000,
    },
  );

  let closing: Promise<void> | undefined;
  let outageReported = false;
  const isConnected = (): boolean => client.status === 'ready';

  function report(error: unknown): void {
    if (closing || outageReported) return;
    // The worker's second connection may be the first to break. If Redis has gone, the main one will follow.
    if (isConnected() && isRecord(error) && 'syscall' in error) return;
    outageReported = !isConnected();
    api.reportError(address.failure(error));
  }

  async function onFailed(job: WebhookJob, reason: string): Promise<void> {
    if (!isStoredJob(job.data)) {
      const message = `Job ${String(job.id)} in the outbox of ${quote(name)} was set aside in Redis: ${reason}.`;
      api.reportError(new HubError('WEBHOOK_UNDELIVERED', message));
      return;
    }
    api.reportError(gaveUp(name, letterOf(job)));
    for (const id of await trim(queue, limits.maxDeadLetters))
      api.reportError(droppedLetter(name, id, limits));
  }

  client.on('ready', () => (outageReported = false));
  queue.on('error', report);
  worker.on('error', report);
  worker.on('failed', (job, error) => {
    if (job) onFailed(job, error.message).catch(report);
  });

  /** Fails at once during an outage, where `add` would wait. */
  async function ask<T>(question: () => Promise<T>): Promise<T> {
    if (closing) throw outboxClosed(name);
    if (!isConnected()) throw address.failure('the connection is down');
    try {
      return await question();
    } catch (error) {
      throw error instanceof HubError ? error : address.failure(error);
    }
  }

  async function resend(id: string | undefined): Promise<number> {
    const chosen = (await deadJobs(queue)).filter((job) => id === undefined || job.data.webhook.id === id);
    const room = await intake.room();
    let count = 0;
    for (const job of chosen) {
      if (count >= room) throw outboxFull(name, limits);
      if (await revive(job)) count++;
    }
    return count;
  }

  async function close(): Promise<void> {
    courier.close();
    const stopped = Promise.allSettled([worker.close(!isConnected()), intake.settled()]);
    if (isConnected()) await Promise.race([stopped, delay(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    intake.abandon();
    client.disconnect();
    queue.close().catch(report);
  }

  return {
    add: (webhook) => (closing ? Promise.reject(outboxClosed(name)) : intake.add(webhook)),
    pause() {
      courier.pause();
      worker.pause(true).catch(report);
    },
    resume() {
      if (closing) return;
      courier.resume();
      worker.resume().catch(report);
    },
    deadLetters: () => ask(async () => (await deadJobs(queue)).map(letterOf)),
    resend: (id) => ask(() => resend(id)),
    close: () => (closing ??= close()),
  };
}
