// Polling as a stream of outcomes. One poll runs at a time, only a whole load becomes the known version,
// and unsubscribing aborts the poll in hand and cancels the timer.

import { catchError, concat, defer, map, Observable, of, repeat, switchMap } from 'rxjs';
import type { Clock } from '../../../core/index.js';
import { backoffDelay } from '../../../core/toolkit/index.js';

const FIRST_RETRY_MS = 5000;
const LONGEST_RETRY_MS = 300_000;
/** Keeps the apps that one outage hit from all coming back at once. */
const JITTER = 0.25;

export interface Version<T> {
  /** Changes whenever the value may have. */
  readonly marker: string;
  readonly value: T;
}

/** Cheaply finds out where things stand. The costly part is left to `load`. */
export type Probe<T> = (signal: AbortSignal) => Promise<{
  readonly marker: string;
  load(previous: T | undefined): Promise<T>;
}>;

export interface Success<T> {
  readonly version: Version<T>;
  /** `false` if the poll found nothing new. */
  readonly loaded: boolean;
}

export interface Failure {
  readonly error: unknown;
  /** How many in a row, this one included. */
  readonly count: number;
  readonly retryInMs: number;
}

export type Outcome<T> = Success<T> | Failure;

export interface FollowOptions<T> {
  readonly clock: Clock;
  readonly pollInterval: number;
  readonly known: Version<T> | undefined;
  /** Whether the first poll to succeed loads even if its marker is the known one. */
  readonly reload?: boolean;
}

/** Polls at once, then after each interval or back-off. Never errs or completes. */
export function follow<T>(probe: Probe<T>, options: FollowOptions<T>): Observable<Outcome<T>> {
  const { clock, pollInterval } = options;
  const backoff = {
    initialMs: Math.min(pollInterval, FIRST_RETRY_MS),
    maxMs: Math.max(pollInterval, LONGEST_RETRY_MS),
    jitter: JITTER,
  };
  let { known, reload } = options;
  let failures = 0;

  const poll = async (signal: AbortSignal): Promise<Success<T>> => {
    const found = await probe(signal);
    if (!reload && found.marker === known?.marker) return { version: known, loaded: false };
    return { version: { marker: found.marker, value: await found.load(known?.value) }, loaded: true };
  };
  const succeed = (success: Success<T>): Outcome<T> => {
    known = success.version;
    reload = false;
    failures = 0;
    return success;
  };
  const fail = (error: unknown): Observable<Failure> =>
    of({ error, count: ++failures, retryInMs: backoffDelay(failures, backoff) });
  const thenWait = (outcome: Outcome<T>): Observable<Outcome<T>> =>
    concat(of(outcome), after(clock, 'error' in outcome ? outcome.retryInMs : pollInterval));

  return abortable(poll).pipe(map(succeed), catchError(fail), switchMap(thenWait), repeat());
}

/** Runs `work` for each subscriber. Its signal also aborts on failure, which ends requests made in parallel. */
function abortable<T>(work: (signal: AbortSignal) => Promise<T>): Observable<T> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    subscriber.add(() => controller.abort());
    return defer(() => work(controller.signal)).subscribe(subscriber);
  });
}

/** Completes after `ms` on the hub's clock, without keeping a process alive. */
function after(clock: Clock, ms: number): Observable<never> {
  return new Observable((subscriber) => {
    const timer = clock.setTimeout(() => subscriber.complete(), ms, { background: true });
    return () => clock.clearTimeout(timer);
  });
}
