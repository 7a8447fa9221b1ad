import type { Clock, TimerHandle, TimerOptions } from '../ports/clock.js';

/** The hub's clock as one extension sees it: its timers cannot crash the app, or outlive the extension. */
export class ExtensionClock implements Clock {
  readonly #clock: Clock;
  readonly #fire: (callback: () => void) => void;
  readonly #delays = new Map<TimerHandle, number>();
  #closed = false;

  constructor(clock: Clock, fire: (callback: () => void) => void) {
    this.#clock = clock;
    this.#fire = fire;
  }

  now(): number {
    return this.#clock.now();
  }

  setTimeout(callback: () => void, ms: number, options?: TimerOptions): TimerHandle {
    if (this.#closed) return undefined;
    const fire = (): void => {
      this.#delays.delete(handle);
      this.#fire(callback);
    };
    const handle = this.#clock.setTimeout(fire, ms, options);
    this.#delays.set(handle, ms);
    return handle;
  }

  clearTimeout(handle: TimerHandle): void {
    if (this.#delays.delete(handle)) this.#clock.clearTimeout(handle);
  }

  /** Cancels the timers still waiting, and returns their delays. */
  close(): number[] {
    this.#closed = true;
    const delays = [...this.#delays.values()];
    for (const handle of this.#delays.keys()) this.clearTimeout(handle);
    return delays;
  }
}
