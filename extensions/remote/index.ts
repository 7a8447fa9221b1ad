/**
 * Backend services as extensions, over signed HTTP: the service's end and the platform's. For servers only.
 *
 * @module remote
 */

export type {
  Analytics,
  Asset,
  FieldOption,
  InstanceHandshake,
  Metric,
  PlatformUser,
  ProjectHandshake,
  Tab,
} from './protocol.js';
export {
  type MemorySeenOptions,
  memorySeenSignatures,
  type RequestToSign,
  type Scheme,
  type SeenSignatures,
  signRequest,
} from './signing/index.js';
export {
  type AccessClient,
  type AccessClientOptions,
  createAccessClient,
  createExtensionServer,
  type EventScope,
  type ExtensionServer,
  type ExtensionServerOptions,
  type ProjectScope,
  type ServiceFeed,
  type ServiceHandler,
  type ServiceHandlers,
} from './service/index.js';
export {
  type DeadLetter,
  embeddedOutbox,
  type Outbox,
  type OutboxContext,
  type OutboxFactory,
  type OutboxOptions,
  type RedisOptions,
  redisOutbox,
  type RedisOutboxOptions,
  redisSeenSignatures,
  type RedisSeenSignatures,
  type Webhook,
} from './outbox/index.js';
export * from './platform/index.js';
