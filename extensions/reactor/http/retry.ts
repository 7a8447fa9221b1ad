import { HubError } from '../../../core/index.js';
import { backoffDelay } from '../../../core/toolkit/index.js';
import { ReactorError } from '../errors.js';
import type { RetryOptions } from './options.js';

const PASSING_STATUSES = [429, 500, 502, 503, 504];

/** A failed try. */
export interface Failure {
  readonly error: ReactorError;
  /** Whether the request went out, so that the service may have acted on it. */
  readonly sent: boolean;
  /** Seconds. */
  readonly retryAfter?: number;
}

/** Whether trying again may help. A token failure is judged by its cause. */
export function mayPass(error: unknown): boolean {
  if (!(error instanceof HubError)) return false;
  if (error.code === 'NETWORK_FAILED' || error.code === 'NETWORK_TIMEOUT') return true;
  return (
    (error instanceof ReactorError && PASSING_STATUSES.includes(error.status ?? 0)) || mayPass(error.cause)
  );
}

/** Milliseconds to wait after `failures` failures, or `null` when the retries are used up. */
export function retryDelay(
  { error, retryAfter }: Failure,
  failures: number,
  options: RetryOptions,
): number | null {
  const { retries = error.status === 429 ? 7 : 3, initialMs, maxMs = 60_000, jitter = 0.5 } = options;
  if (failures > retries) return null;
  if (retryAfter !== undefined) return Math.min(retryAfter * 1000, maxMs);
  return backoffDelay(failures, { initialMs, maxMs, jitter });
}

/** The seconds that a `Retry-After` header asks for, as a number or as a date. */
export function readRetryAfter(response: Response, now: number): number | undefined {
  const header = response.headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(header)) return Number(header);
  const date = /[a-z]/i.test(header) ? Date.parse(header) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(Math.ceil((date - now) / 1000), 0);
}
