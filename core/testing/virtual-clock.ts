import { requireArgument } from '../errors.js';
import type { Clock, TimerHandle, TimerOptions } from '../ports/clock.js';

/** A timer of a {@link VirtualClock} that has not fired. */
export interface VirtualTimer {
  /** When it fires, in epoch milliseconds. */
  readonly at: number;
  /** The delay that it was set with. */
  readonly ms: number;
  /** Whether it would let Node exit. */
  readonly background: boolean;
}

/** A clock that moves only when told to. Timers due at the same time fire in the order they were set. */
export class VirtualClock implements Clock {
  #now: number;
  readonly #callbacks = new Map<VirtualTimer, () => void>();

  /** Starts at `now`: by default, the first moment of 2024 in UTC. */
  constructor(now: number = Date.UTC(2024, 0, 1)) {
    this.#now = now;
  }

  /** The waiting timers, the soonest first. */
  get timers(): readonly VirtualTimer[] {
    return [...this.#callbacks.keys()].sort((a, b) => a.at - b.at);
  }

  /** Epoch milliseconds. */
  now(): number {
    return this.#now;
  }

  /** Calls `callback` when the clock is moved `ms` on. */
  setTimeout(callback: () => void, ms: number, options?: TimerOptions): TimerHandle {
    const timer = { at: this.#now + (ms > 0 ? ms : 0), ms, background: options?.background ?? false };
    this.#callbacks.set(timer, callback);
    return timer;
  }

  /** Cancels a timer. */
  clearTimeout(handle: TimerHandle): void {
    this.#callbacks.delete(handle as VirtualTimer);
  }

  /** Moves to the soonest timer and fires it, unless it is later than `until`. Says whether it did. */
  fireNext(until: number = Infinity): boolean {
    const [timer] = this.timers;
    if (!timer || timer.at > until || timer.at === Infinity) return false;
    const callback = this.#callbacks.get(timer);
    this.#callbacks.delete(timer);
    this.#now = Math.max(this.#now, timer.at);
    callback?.();
    return true;
  }

  /**
   * Moves `ms` on, firing the timers that fall due on the way.
   *
   * @param settle - Awaited first and after each timer, so that what a timer sets off happens at its time.
   * Pass `() => hub.idle()` unless a listener awaits this clock, for which `idle` would wait in turn.
   */
  async advance(ms: number, settle: () => Promise<unknown> = () => Promise.resolve()): Promise<void> {
    requireArgument(Number.isFinite(ms) && ms >= 0, 'A clock advances by a finite number of ms, 0 or more.');
    const until = this.#now + ms;
    do await settle();
    while (this.fireNext(until));
    this.#now = Math.max(this.#now, until);
  }
}
