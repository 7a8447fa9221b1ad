export { embeddedOutbox } from './embedded-outbox.js';
export type { DeadLetter, Outbox, OutboxContext, OutboxFactory, OutboxOptions, Webhook } from './outbox.js';
export type { RedisOptions } from './redis/address.js';
export { redisOutbox, type RedisOutboxOptions } from './redis/redis-outbox.js';
export { redisSeenSignatures, type RedisSeenSignatures } from './redis/seen-signatures.js';
