// Writes webhooks to Redis in the order they were added. One batch is in flight, and later ones gather behind it.

import type { Queue } from 'bullmq';
import type { Webhook } from '../outbox.js';
import { type Limits, outboxClosed, outboxFull } from '../policy.js';
import type { RedisAddress } from './address.js';
import { storedJob, type StoredJob } from './stored-job.js';

interface Waiting {
  readonly data: StoredJob;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

const BATCH_SIZE = 200;

export class Intake {
  readonly #queue: Queue<StoredJob>;
  readonly #name: string;
  readonly #limits: Limits;
  readonly #address: RedisAddress;
  readonly #waiting: Waiting[] = [];
  #writing: Promise<void> | undefined;

  constructor(queue: Queue<StoredJob>, name: string, limits: Limits, address: RedisAddress) {
    this.#queue = queue;
    this.#name = name;
    this.#limits = limits;
    this.#address = address;
  }

  async add(webhook: Webhook): Promise<void> {
    // Also bounds memory while Redis is away.
    if (this.#waiting.length >= this.#limits.maxPending) throw outboxFull(this.#name, this.#limits);
    const data = storedJob(structuredClone(webhook));
    await new Promise<void>((resolve, reject) => {
      this.#waiting.push({ data, resolve, reject });
      this.#writing ??= this.#writeAll();
    });
  }

  /** How many more webhooks Redis may take. */
  async room(): Promise<number> {
    return Math.max(0, this.#limits.maxPending - (await this.#queue.getJobCountByTypes('wait', 'active')));
  }

  async settled(): Promise<void> {
    await this.#writing;
  }

  /** Tells those still waiting that their webhooks may not have been stored. */
  abandon(): void {
    for (const { reject } of this.#waiting.splice(0)) reject(outboxClosed(this.#name));
  }

  async #writeAll(): Promise<void> {
    while (this.#waiting.length > 0) {
      const batch = this.#waiting.slice(0, BATCH_SIZE);
      try {
        await this.#write(batch);
      } catch (error) {
        for (const { reject } of batch) reject(this.#address.failure(error));
      }
      this.#waiting.splice(0, batch.length);
    }
    this.#writing = undefined;
  }

  async #write(batch: Waiting[]): Promise<void> {
    // Order rests on this setting. It is written each time because a Redis that restarts empty forgets it.
    const [room] = await Promise.all([this.room(), this.#queue.setGlobalConcurrency(1)]);
    const taken = batch.slice(0, room);
    await this.#queue.addBulk(
      taken.map(({ data }) => ({ name: 'webhook', data, opts: { removeOnComplete: true } })),
    );
    for (const { resolve } of taken) resolve();
    for (const { reject } of batch.slice(room)) reject(outboxFull(this.#name, this.#limits));
  }
}
