export { embeddedOutbox } from './embedded-outbox.js';
export type { DeadLetter, Outbox, OutboxContext, OutboxFactory, OutboxOptions, Webhook } from './outbox.js';
