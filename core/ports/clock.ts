/** Whatever a {@link Clock} needs to cancel a timer. */
export type TimerHandle = unknown;

/** Options of {@link Clock.setTimeout}. */
export interface TimerOptions {
  /** Under Node, let the process exit although the timer is waiting. For polls and retries. */
  readonly background?: boolean;
}

/** Time and timers. Tests replace it with a virtual one. */
export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
  /** Calls `callback` once, after `ms`. */
  setTimeout(callback: () => void, ms: number, options?: TimerOptions): TimerHandle;
  /** Cancels a timer. Does nothing for one that has fired, or for `undefined`. */
  clearTimeout(handle: TimerHandle): void;
}

// Hosts fire a longer timer at once, so a longer wait is made of several.
const LONGEST_TIMER = 2 ** 31 - 1;

interface SystemTimer {
  native?: ReturnType<typeof setTimeout>;
}

function arm(timer: SystemTimer, callback: () => void, ms: number, options?: TimerOptions): SystemTimer {
  timer.native =
    ms > LONGEST_TIMER
      ? setTimeout(() => arm(timer, callback, ms - LONGEST_TIMER, options), LONGEST_TIMER)
      : setTimeout(callback, ms);
  if (options?.background) (timer.native as { unref?: () => void }).unref?.();
  return timer;
}

/** The host's own time and timers. */
export const systemClock: Clock = {
  now: () => Date.now(),
  setTimeout: (callback, ms, options) => arm({}, callback, ms, options),
  clearTimeout: (handle) => clearTimeout((handle as SystemTimer | undefined)?.native),
};
