import type { EventData, ExtensionApi } from '../../../core/index.js';

/** The body of a webhook. */
export interface Webhook {
  /** The same on every attempt, so that a service can ignore a repeat. */
  readonly id: string;
  /** When the event happened, in epoch milliseconds. */
  readonly ts: number;
  /** The type that the service subscribed to. */
  readonly type: string;
  /** The event's data. */
  readonly payload: EventData;
}

/** A webhook that failed on every attempt. */
export interface DeadLetter {
  /** What was being sent. */
  readonly webhook: Webhook;
  /** The message of the last failure. */
  readonly error: string;
  /** How many attempts failed. */
  readonly attempts: number;
  /** When the last one failed, in epoch milliseconds. */
  readonly failedAt: number;
}

/** Delivers one extension's webhooks in order, at least once each. */
export interface Outbox {
  /** Adds a webhook at the end. Resolves once it is stored, without waiting for the service. */
  add(webhook: Webhook): Promise<void>;
  /** Lets the attempt in flight finish, and starts no other from this process. */
  pause(): void;
  /** Starts or continues delivery. */
  resume(): void;
  /** The webhooks that were given up, oldest first. */
  deadLetters(): Promise<DeadLetter[]>;
  /** Moves the dead letter with this webhook id, or every one, to the end of the queue. Returns how many. */
  resend(id?: string): Promise<number>;
  /** Stops for good, and keeps what is stored for the next run. */
  close(): Promise<void>;
}

/** What an outbox is given by the extension that owns it. */
export interface OutboxContext {
  /** The extension's handle on its hub. */
  readonly api: ExtensionApi;
  /** The extension's name. */
  readonly name: string;
  /** Makes one attempt, and throws if it fails. */
  readonly send: (webhook: Webhook, signal: AbortSignal | undefined) => Promise<void>;
}

/** Opens an extension's outbox, which starts paused. */
export type OutboxFactory = (context: OutboxContext) => Promise<Outbox>;

/** The limits that both outboxes share. */
export interface OutboxOptions {
  /** Attempts in all, before a webhook becomes a dead letter: 5 by default. */
  readonly attempts?: number;
  /** Milliseconds between attempts: 3000 by default. */
  readonly retryDelayMs?: number;
  /** The most webhooks that may wait: 100,000 by default. One more is refused with `QUEUE_FULL`. */
  readonly maxPending?: number;
  /** The most dead letters kept: 1000 by default. One more drops the oldest, which is reported. */
  readonly maxDeadLetters?: number;
}
