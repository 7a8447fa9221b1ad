import type { OutboxFactory, OutboxOptions } from '../outbox.js';
import { limitsOf, requireWhole } from '../policy.js';
import { addressOf, type RedisOptions } from './address.js';
import { openOutbox } from './open-outbox.js';

/** Options of {@link redisOutbox}. */
export interface RedisOutboxOptions extends OutboxOptions, RedisOptions {
  /** How long an instance may be silent before another takes over its webhook: 10,000 ms by default. */
  readonly leaseMs?: number;
}

/**
 * An outbox on BullMQ, shared by every instance with the same Redis, prefix and extension name. Opening it
 * fails with `MISSING_DEPENDENCY` without `bullmq` and `ioredis`, and with `REDIS_FAILED` without Redis.
 *
 * @throws `INVALID_ARGUMENT` for a bad `url`, `prefix` or limit.
 */
export function redisOutbox(options: RedisOutboxOptions): OutboxFactory {
  const { leaseMs = 10_000 } = options;
  requireWhole('leaseMs', leaseMs, 100);
  const address = addressOf(options);
  const limits = limitsOf(options);
  return (context) => openOutbox(context, address, limits, leaseMs);
}
