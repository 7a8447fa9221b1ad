import type { Redis } from 'ioredis';
import { HubError } from '../../../../core/index.js';
import type { SeenSignatures } from '../../signing/index.js';
import { addressOf, type RedisOptions } from './address.js';
import { connect } from './connect.js';

/** A record of seen signatures that holds a connection. */
export interface RedisSeenSignatures extends SeenSignatures {
  /** Ends the connection, so that the process can exit. */
  close(): Promise<void>;
}

// Well inside the five seconds that a caller waits for its reply.
const COMMAND_TIMEOUT_MS = 2000;

/**
 * Keeps seen signatures in Redis, so that a request accepted by one instance is refused by all. Connects at
 * first use. While Redis is away, `add` rejects with `REDIS_FAILED`, so no request passes unchecked.
 *
 * @throws `INVALID_ARGUMENT` for a bad `url` or `prefix`.
 */
export function redisSeenSignatures(options: RedisOptions): RedisSeenSignatures {
  const address = addressOf(options);
  let connecting: Promise<Redis> | undefined;
  let closed = false;

  async function open(): Promise<Redis> {
    try {
      return await connect(address, { enableOfflineQueue: false, commandTimeout: COMMAND_TIMEOUT_MS });
    } catch (error) {
      connecting = undefined;
      throw error;
    }
  }

  return {
    async add(key, ttlMs) {
      if (closed) throw new HubError('REDIS_FAILED', 'This record of seen signatures is closed.');
      const client = await (connecting ??= open());
      try {
        const ttl = Math.max(1, Math.ceil(ttlMs));
        return (await client.set(`${address.prefix}:seen:${key}`, '1', 'PX', ttl, 'NX')) === 'OK';
      } catch (error) {
        throw address.failure(error);
      }
    },
    async close() {
      closed = true;
      (await connecting?.catch(() => undefined))?.disconnect();
    },
  };
}
