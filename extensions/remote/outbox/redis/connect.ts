// Loads the optional peers and connects. No public declaration may name this file, since it names their types.

import type * as BullMq from 'bullmq';
import type { Redis, RedisOptions } from 'ioredis';
import { HubError } from '../../../../core/index.js';
import { backoffDelay, isRecord } from '../../../../core/toolkit/index.js';
import type { RedisAddress } from './address.js';

const CONNECT_TIMEOUT_MS = 5000;

function explainMissing(cause: unknown, feature: string, packages: string): unknown {
  if (!isRecord(cause) || !String(cause.code).endsWith('MODULE_NOT_FOUND')) return cause;
  return new HubError(
    'MISSING_DEPENDENCY',
    `${feature} needs a package that is not installed. Run: npm install ${packages}`,
    { cause },
  );
}

export async function loadBullMq(): Promise<typeof BullMq> {
  try {
    await import('ioredis');
    return await import('bullmq');
  } catch (cause) {
    throw explainMissing(cause, 'redisOutbox', 'bullmq@6 ioredis@6');
  }
}

async function loadRedis(): Promise<typeof Redis> {
  try {
    return (await import('ioredis')).Redis;
  } catch (cause) {
    throw explainMissing(cause, 'redisSeenSignatures', 'ioredis@6');
  }
}

type Tuning = Pick<RedisOptions, 'maxRetriesPerRequest' | 'enableOfflineQueue' | 'commandTimeout'>;

/** Fails if the first try does. From then on, the client reconnects by itself. */
export async function connect({ url, failure }: RedisAddress, tuning: Tuning): Promise<Redis> {
  const Client = await loadRedis();
  const client = new Client(url, {
    ...tuning,
    retryStrategy: (tries) => backoffDelay(tries, { initialMs: 100, maxMs: 2000 }),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      // The listener stays, or ioredis would print later errors to the console.
      client.once('ready', resolve).on('error', reject);
      timer = setTimeout(reject, CONNECT_TIMEOUT_MS, new Error(`no answer in ${CONNECT_TIMEOUT_MS} ms`));
    });
    return client;
  } catch (error) {
    client.disconnect();
    throw failure(error);
  } finally {
    clearTimeout(timer);
  }
}
