// A source as a stream of outcomes. Unsubscribing aborts the attempt in hand and cancels every timer.

import { catchError, concat, defer, ignoreElements, map, Observable, of, race, repeat, tap } from 'rxjs';
import { HubError, type Clock, type EventData, type ExtensionApi } from '../../core/index.js';
import { backoffDelay, printable, type BackoffOptions } from '../../core/toolkit/index.js';
import { toLayer } from './layers.js';
import type { ConfigurationSource } from './source.js';
import { sourceStorage } from './stored.js';

const DEFAULT_RETRY = { initialMs: 5000, maxMs: 300_000 };
/** How long a failed load waits for its cache. */
const CACHE_TIMEOUT = 1000;

/** A source, with what it takes to follow it. */
export interface Origin {
  readonly source: ConfigurationSource;
  readonly name: string;
  readonly timeout: number;
  readonly appId?: string;
}

export interface Failure {
  readonly error: unknown;
  /** How many in a row, this one included. */
  readonly count: number;
  readonly retryInMs: number;
  /** What the source had cached, if that was asked for. */
  readonly fallback: EventData | undefined;
}

export type Outcome = { readonly base: EventData } | Failure;

/** Loads, passes on what is pushed later, and retries after each failure. Never errs or completes. */
export function follow(
  api: ExtensionApi,
  origin: Origin,
  options: { retry: BackoffOptions | undefined; wantsFallback: boolean },
): Observable<Outcome> {
  const { initialMs = DEFAULT_RETRY.initialMs, maxMs = DEFAULT_RETRY.maxMs, ...jitter } = options.retry ?? {};
  let { wantsFallback } = options;
  let failures = 0;

  const recover = (error: unknown): Observable<Failure> => {
    const count = ++failures;
    const retryInMs = backoffDelay(count, { ...jitter, initialMs, maxMs });
    const cached = wantsFallback
      ? race(
          defer(() => readCache(api, origin)),
          after(api.clock, CACHE_TIMEOUT, false),
        )
      : of(undefined);
    wantsFallback = false;
    return concat(
      cached.pipe(map((fallback) => ({ error, count, retryInMs, fallback }))),
      after(api.clock, retryInMs, true).pipe(ignoreElements()),
    );
  };
  const timedOut = (): never => {
    throw new HubError(
      'NETWORK_TIMEOUT',
      `Loading the configuration from ${printable(origin.name)} timed out after ${origin.timeout} ms.`,
    );
  };

  return defer(() =>
    race(attempt(api, origin), after(api.clock, origin.timeout, failures > 0).pipe(map(timedOut))),
  ).pipe(
    tap(() => {
      failures = 0;
      wantsFallback = false;
    }),
    map((base) => ({ base })),
    catchError(recover),
    repeat(),
  );
}

/** What the source has cached. A failure is reported, and counts as nothing. */
export async function readCache(api: ExtensionApi, { source, name }: Origin): Promise<EventData | undefined> {
  try {
    const cached = await source.cached?.({ storage: sourceStorage(api.storage), log: api.log });
    return cached ? toLayer(cached, `the cache of ${name}`) : undefined;
  } catch (error) {
    api.reportError(error);
    return undefined;
  }
}

function attempt(api: ExtensionApi, { source, name }: Origin): Observable<EventData> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    const fail = (error: unknown): void => subscriber.error(error);
    const push = (configuration: unknown): void => {
      try {
        subscriber.next(toLayer(configuration, name));
      } catch (error) {
        fail(error);
      }
    };
    const load = async (): Promise<void> => {
      const { clock, fetch, log } = api;
      const storage = sourceStorage(api.storage);
      const loaded = await source.load({ clock, fetch, log, storage, signal: controller.signal, push, fail });
      if (loaded !== undefined) push(loaded);
    };
    load().catch(fail);
    return () => controller.abort();
  });
}

/** rxjs's `timer`, on the hub's clock. */
function after(clock: Clock, ms: number, background: boolean): Observable<undefined> {
  return new Observable((subscriber) => {
    const fire = (): void => {
      subscriber.next(undefined);
      subscriber.complete();
    };
    const timer = clock.setTimeout(fire, ms, { background });
    return () => clock.clearTimeout(timer);
  });
}
