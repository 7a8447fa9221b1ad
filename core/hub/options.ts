import { requireArgument } from '../errors.js';
import type { Clock } from '../ports/clock.js';
import type { Fetch } from '../ports/fetch.js';
import type { Logger, LogLevel } from '../ports/logger.js';
import type { Storage } from '../ports/storage.js';

/** Bounds on waiting and on memory. Each number may be `Infinity`. */
export interface HubLimits {
  /** Events that a gated, stopped or stalled extension keeps. Default 100,000. */
  readonly maxBacklog: number;
  /** Past that, it loses its oldest (`drop`, the default), or the app's `dispatch` is refused (`throw`). */
  readonly onBacklogFull: 'drop' | 'throw';
  /** Milliseconds after which a wait is a stall. Default 5000. */
  readonly stallMs: number;
  /** Milliseconds that `onRegistered` and `onUnregistered` may take. Default 5000. */
  readonly registrationMs: number;
  /** Milliseconds of delivery before timers and I/O get a turn. Default 4. */
  readonly timeSliceMs: number;
}

/** The hub's ports to the outside world, and its limits. */
export interface HubOptions {
  /** Where extensions keep values between runs. In memory by default. */
  readonly storage?: Storage;
  /** What extensions download and send with. The host's `fetch` by default. */
  readonly fetch?: Fetch;
  /** Time and timers. The host's by default. */
  readonly clock?: Clock;
  /** Where log lines go. The console by default. */
  readonly logger?: Logger;
  /** Default `warn`. */
  readonly logLevel?: LogLevel;
  /** Any that are left out keep their defaults. */
  readonly limits?: Partial<HubLimits>;
}

const DEFAULTS: HubLimits = {
  maxBacklog: 100_000,
  onBacklogFull: 'drop',
  stallMs: 5000,
  registrationMs: 5000,
  timeSliceMs: 4,
};

export function resolveLimits(given: Partial<HubLimits> = {}): HubLimits {
  const entries = Object.entries<unknown>(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    requireArgument(name in DEFAULTS, `There is no limits.${name}. Use ${Object.keys(DEFAULTS).join(', ')}.`);
    const isMode = name === 'onBacklogFull';
    requireArgument(
      isMode ? value === 'drop' || value === 'throw' : typeof value === 'number' && value >= 1,
      `limits.${name} must be ${isMode ? "'drop' or 'throw'" : 'a number, 1 or more'}.`,
    );
  }
  return { ...DEFAULTS, ...Object.fromEntries(entries) };
}
