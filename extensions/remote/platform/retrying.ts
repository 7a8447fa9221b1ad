import type { ExtensionApi, TimerHandle } from '../../../core/index.js';
import { backoffDelay } from '../../../core/toolkit/index.js';

/** Work that runs one attempt at a time and, after a failure, again with back-off until it succeeds. */
export class Retrying<T> {
  readonly #api: ExtensionApi;
  readonly #work: () => Promise<T>;
  #latest: Promise<T> | undefined;
  #timer: TimerHandle;
  #failures = 0;
  #stopped = false;

  constructor(api: ExtensionApi, work: () => Promise<T>) {
    this.#api = api;
    this.#work = work;
  }

  /** The outcome of the attempt in hand, or else of the last. */
  latest(): Promise<T> {
    return this.#latest ?? this.run();
  }

  /** Makes an attempt once the one in hand has ended. A failure is reported, so it may be left unawaited. */
  run(): Promise<T> {
    const attempt = (this.#latest = this.#latest?.then(this.#work, this.#work) ?? this.#work());
    this.#api.clock.clearTimeout(this.#timer);
    attempt.then(
      () => (this.#failures = 0),
      (error: unknown) => {
        if (this.#stopped || this.#api.signal.aborted) return;
        this.#api.reportError(error);
        if (attempt !== this.#latest) return;
        const delay = backoffDelay(++this.#failures, { jitter: 0.2 });
        this.#timer = this.#api.clock.setTimeout(() => void this.run(), delay, { background: true });
      },
    );
    return attempt;
  }

  stop(): void {
    this.#stopped = true;
    this.#api.clock.clearTimeout(this.#timer);
  }
}
