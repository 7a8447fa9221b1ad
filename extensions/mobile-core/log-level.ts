import { HubError, type LogLevel as HubLogLevel } from '../../core/index.js';

/** The log levels of Adobe's SDKs. */
export const LogLevel = {
  /** The hub's `error`. */
  ERROR: 'ERROR',
  /** The hub's `warn`, and the default. */
  WARNING: 'WARNING',
  /** The hub's `debug`. */
  DEBUG: 'DEBUG',
  /** The hub's `trace`. */
  VERBOSE: 'VERBOSE',
} as const;

/** A log level, as Adobe's SDKs name it. */
export type LogLevel = (typeof LogLevel)[keyof typeof LogLevel];

const TO_HUB = new Map<string, HubLogLevel>([
  [LogLevel.ERROR, 'error'],
  [LogLevel.WARNING, 'warn'],
  [LogLevel.DEBUG, 'debug'],
  [LogLevel.VERBOSE, 'trace'],
]);

const FROM_HUB: Record<HubLogLevel, LogLevel> = {
  silent: LogLevel.ERROR,
  error: LogLevel.ERROR,
  warn: LogLevel.WARNING,
  info: LogLevel.WARNING,
  debug: LogLevel.DEBUG,
  trace: LogLevel.VERBOSE,
};

export function toHubLogLevel(level: LogLevel): HubLogLevel {
  const hubLevel = TO_HUB.get(level);
  if (hubLevel) return hubLevel;
  throw new HubError('INVALID_ARGUMENT', 'setLogLevel needs LogLevel.ERROR, WARNING, DEBUG or VERBOSE.');
}

export const fromHubLogLevel = (level: HubLogLevel): LogLevel => FROM_HUB[level];
