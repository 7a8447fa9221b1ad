import type { Clock } from '../ports/clock.js';
import type { ExtensionStorage } from '../storage/extension-storage.js';

/** What a hit queue needs. An extension's `api` fits. */
export interface HitQueuePorts {
  /** Keeps the hits. */
  readonly storage: ExtensionStorage;
  /** Times the retries. */
  readonly clock: Clock;
  /** Hears of failures in the background. */
  reportError(error: unknown): void;
}

/** One try at delivering a hit. */
export interface HitAttempt {
  /** Which try this is, counted from 1 and across restarts. */
  readonly number: number;
  /** When the hit was added, in epoch milliseconds. */
  readonly queuedAt: number;
  /** Aborts when the queue is cleared or closed. Absent where the host has no `AbortController`. */
  readonly signal: AbortSignal | undefined;
}

/** A try that failed. */
export interface HitFailure<Hit> {
  /** What was being sent. */
  readonly hit: Hit;
  /** What `send` threw. */
  readonly error: unknown;
  /** How many tries have failed, this one included. */
  readonly failures: number;
  /** When the hit was added, in epoch milliseconds. */
  readonly queuedAt: number;
}

/** Options of {@link HitQueue.open}. */
export interface HitQueueOptions<Hit> {
  /** Tells this queue's keys from the others in its storage: `hits` by default. Open a name only once. */
  readonly name?: string;
  /** The most hits kept: 10,000 by default. */
  readonly maxHits?: number;
  /** Checks a stored hit. One that fails is set aside and reported. */
  readonly isHit?: (value: unknown) => value is Hit;
  /** Delivers a hit, or throws. */
  readonly send: (hit: Hit, attempt: HitAttempt) => unknown;
  /** Milliseconds until the next try, or `null` to give up. By default 1 s, doubling to 60 s, for ever. */
  readonly retry?: (failure: HitFailure<Hit>) => number | null;
  /** Gets a hit that was given up, before it is removed; if this throws, it stays. By default, reports. */
  readonly onGiveUp?: (failure: HitFailure<Hit>) => unknown;
}
