/** The shape of a back-off. */
export interface BackoffOptions {
  /** The first wait, which then doubles: 1000 by default. */
  readonly initialMs?: number;
  /** No wait is longer: 60,000 by default. */
  readonly maxMs?: number;
  /** The share of each wait, from 0 (the default) to 1, that chance may take off it. */
  readonly jitter?: number;
  /** Replaces `Math.random`, for repeatable jitter. */
  readonly random?: () => number;
}

// Keeps the power finite, since zero times infinity is not a number.
const MOST_DOUBLINGS = 64;

/** Milliseconds to wait after `failures` failures in a row, counted from 1. */
export function backoffDelay(failures: number, options: BackoffOptions = {}): number {
  const { initialMs = 1000, maxMs = 60_000, jitter = 0, random = Math.random } = options;
  const doublings = Math.min(Math.max(failures - 1, 0), MOST_DOUBLINGS);
  return Math.round(Math.min(initialMs * 2 ** doublings, maxMs) * (1 - jitter * random()));
}
