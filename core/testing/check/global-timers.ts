// One extension's setTimeout and setInterval, on the virtual clock.

import type { Clock, TimerHandle } from '../../ports/clock.js';

type Kind = 'setTimeout' | 'setInterval';

export class GlobalTimers {
  readonly waiting = new Map<number, { kind: Kind; ms: number; handle: TimerHandle }>();
  readonly #clock: Clock;
  readonly #fire: (callback: () => unknown) => void;
  #lastId = 0;

  constructor(clock: Clock, fire: (callback: () => unknown) => void) {
    this.#clock = clock;
    this.#fire = fire;
  }

  /** Returns what serves both as Node's `Timeout` and as a browser's number. */
  set(kind: Kind, [callback, delay, ...args]: unknown[]): object {
    // Negative, so that it is never the id of a real timer.
    const id = --this.#lastId;
    const ms = Math.max(Number(delay) || 0, 1);
    const arm = (): void => {
      this.clear(id);
      this.waiting.set(id, { kind, ms, handle: this.#clock.setTimeout(fire, ms) });
    };
    const fire = (): void => {
      if (kind === 'setInterval') arm();
      else this.waiting.delete(id);
      this.#fire(() => (callback as (...args: unknown[]) => unknown)(...args));
    };
    const chained = (action?: () => unknown) => (): object => {
      action?.();
      return timeout;
    };
    const timeout = {
      ref: chained(),
      unref: chained(),
      refresh: chained(arm),
      close: chained(() => this.clear(id)),
      hasRef: () => true,
      [Symbol.toPrimitive]: () => id,
    };
    arm();
    return timeout;
  }

  /** Says whether the timer was one of these. */
  clear(timeout: unknown): boolean {
    const id = Number(timeout);
    this.#clock.clearTimeout(this.waiting.get(id)?.handle);
    return this.waiting.delete(id);
  }
}
