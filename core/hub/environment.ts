import { messageOf, requireArgument } from '../errors.js';
import { HUB_NAME } from '../events/constants.js';
import { type Event, labelOf } from '../events/event.js';
import { type Clock, systemClock } from '../ports/clock.js';
import { type Fetch, systemFetch } from '../ports/fetch.js';
import { createLog, LOG_LEVELS, type Logger, type LogLevel, type LogSettings } from '../ports/logger.js';
import type { Storage } from '../ports/storage.js';
import { memoryStorage } from '../storage/memory-storage.js';
import { printable } from '../text.js';
import { type HubLimits, type HubOptions, resolveLimits } from './options.js';
import { type ErrorPhase, Signals } from './signals.js';
import type { LifecycleTrace } from './trace.js';

/** One hub's ports, limits and ways of speaking up, which all of its parts share. */
export class Environment implements LogSettings {
  readonly clock: Clock;
  readonly fetch: Fetch;
  readonly storage: Storage;
  readonly limits: HubLimits;
  readonly logger: Logger | undefined;
  readonly log = createLog(this, () => 'EventHub');
  readonly signals = new Signals(this.log);
  level: LogLevel = 'warn';

  constructor({ clock, fetch = systemFetch, storage, limits, logger, logLevel }: HubOptions) {
    this.clock = clock ?? systemClock;
    // A browser's fetch throws when it is called as a method of anything else.
    this.fetch = (url, init) => fetch(url, init);
    this.storage = storage ?? memoryStorage();
    this.limits = resolveLimits(limits);
    this.logger = logger;
    if (logLevel !== undefined) this.setLevel(logLevel);
  }

  setLevel(level: LogLevel): void {
    requireArgument(LOG_LEVELS.includes(level), `logLevel must be one of ${LOG_LEVELS.join(', ')}.`);
    this.level = level;
  }

  /** Tells the log and the `error` signal of a failure that the hub has contained. */
  report(error: unknown, extension: string, phase: ErrorPhase, event: Event | null = null): void {
    const who = extension === HUB_NAME ? 'The app' : extension;
    const at = event ? ` at event #${event.number ?? '?'} ${labelOf(event)}` : '';
    const message = printable(
      `${who} failed in its ${phase}${phase === 'background' ? ' work' : ''}${at}: ${messageOf(error)}`,
    );
    this.log.error(message, error);
    this.signals.emit('error', { error, extension, event, phase, message });
  }

  traceLifecycle(kind: LifecycleTrace['kind'], extension: string): void {
    this.signals.emit('trace', { kind, extension });
  }
}
