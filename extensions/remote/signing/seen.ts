import { type Clock, systemClock } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';

/** The record by which a repeated request is refused. Instances of one server must share it. */
export interface SeenSignatures {
  /** Remembers `key` for `ttlMs`, in one atomic step. Resolves to false if it was there already. */
  add(key: string, ttlMs: number): Promise<boolean>;
}

/** Options of {@link memorySeenSignatures}. */
export interface MemorySeenOptions {
  /** The most signatures held: 100,000 by default. */
  readonly capacity?: number;
  /** Tells when one has expired. */
  readonly clock?: Clock;
}

/** The default record, for one process. When it is full, the oldest signature is forgotten. */
export function memorySeenSignatures(options: MemorySeenOptions = {}): SeenSignatures {
  const { capacity = 100_000, clock = systemClock } = options;
  requireArgument(Number.isInteger(capacity) && capacity > 0, 'The capacity must be a whole number above 0.');
  const entries = new Map<string, { readonly expires: number; readonly slot: number }>();
  const ring: string[] = [];
  let slot = 0;

  return {
    add(key, ttlMs) {
      const now = clock.now();
      if ((entries.get(key)?.expires ?? now) > now) return Promise.resolve(false);
      // A key that expired and came back has moved to a later slot, and stays.
      const oldest = ring[slot];
      if (oldest !== undefined && entries.get(oldest)?.slot === slot) entries.delete(oldest);
      ring[slot] = key;
      entries.set(key, { expires: now + ttlMs, slot });
      slot = (slot + 1) % capacity;
      return Promise.resolve(true);
    },
  };
}
