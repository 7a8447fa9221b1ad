// Follows one origin at a time: a later one cancels the one before, whichever would have ended last.

import { EMPTY as NOTHING, map, Subject, switchMap, type Subscription } from 'rxjs';
import type { EventData, ExtensionApi } from '../../core/index.js';
import { messageOf, printable, type BackoffOptions } from '../../core/toolkit/index.js';
import { follow, type Origin, type Outcome } from './follow.js';

/** As on Android, an app id that was downloaded this recently is not asked for again. */
const FRESH_MS = 15_000;

/** Hears each outcome. `base` is new, or cached if not `loaded`; without one, the base in force stays. */
export type OutcomeListener = (base: EventData | undefined, loaded: boolean) => void;

export class BaseLoader {
  /** Where the base comes from, unless that is a file or `initial`. */
  origin: Origin | undefined;
  /** Whether the first outcome of the latest {@link BaseLoader.load} is still to come. */
  isLoading = false;
  readonly #api: ExtensionApi;
  readonly #listener: OutcomeListener;
  readonly #origins = new Subject<Origin | undefined>();
  readonly #subscription: Subscription;
  #loadedAt: number | undefined;
  #lastFailure: string | undefined;

  constructor(api: ExtensionApi, retry: BackoffOptions | undefined, listener: OutcomeListener) {
    this.#api = api;
    this.#listener = listener;
    this.#subscription = this.#origins
      .pipe(
        switchMap((origin) => {
          if (!origin) return NOTHING;
          const outcomes = follow(api, origin, { retry, wantsFallback: this.#loadedAt === undefined });
          return outcomes.pipe(map((outcome) => ({ origin, outcome })));
        }),
      )
      .subscribe(({ origin, outcome }) => this.#settle(origin, outcome));
  }

  get isFresh(): boolean {
    const age = this.#api.clock.now() - (this.#loadedAt ?? -Infinity);
    return age >= 0 && age < FRESH_MS;
  }

  get isClosed(): boolean {
    return this.#subscription.closed;
  }

  /** Starts on `origin`, anew if it is the current one. `undefined` only stops. */
  load(origin: Origin | undefined): void {
    if (origin !== this.origin) this.#loadedAt = undefined;
    this.origin = origin;
    this.isLoading = origin !== undefined;
    this.#lastFailure = undefined;
    this.#api.setDiagnosisNote(origin ? `loading from ${printable(origin.name)}` : null);
    this.#origins.next(origin);
  }

  close(): void {
    this.#subscription.unsubscribe();
  }

  #settle(origin: Origin, outcome: Outcome): void {
    this.isLoading = false;
    if ('base' in outcome) {
      this.#loadedAt = this.#api.clock.now();
      this.#lastFailure = undefined;
      this.#api.setDiagnosisNote(null);
      this.#listener(outcome.base, true);
      return;
    }
    const message = messageOf(outcome.error);
    const note = `attempt ${outcome.count} to load from ${origin.name} failed, and is retried after ${outcome.retryInMs} ms: ${message}`;
    this.#api.setDiagnosisNote(printable(note));
    // A day offline is one error, not hundreds.
    if (message === this.#lastFailure) this.#api.log.debug(note);
    else this.#api.reportError(outcome.error);
    this.#lastFailure = message;
    this.#listener(outcome.fallback, false);
  }
}
