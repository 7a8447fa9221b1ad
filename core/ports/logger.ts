import { printable } from '../text.js';

/** From the quietest to the loudest. */
export const LOG_LEVELS = ['silent', 'error', 'warn', 'info', 'debug', 'trace'] as const;

/** How much the hub logs. Each level includes those before it. */
export type LogLevel = 'silent' | 'error' | 'warn' | 'info' | 'debug' | 'trace';

/** Where log lines go. `console` fits. */
export interface Logger {
  /** Something failed. `details` may hold what was thrown. */
  error(message: string, ...details: unknown[]): void;
  /** Something was refused or lost, or is stuck. */
  warn(message: string, ...details: unknown[]): void;
  /** A milestone of normal work. */
  info(message: string, ...details: unknown[]): void;
  /** Detail for whoever is debugging. */
  debug(message: string, ...details: unknown[]): void;
  /** A line for each event. */
  trace(message: string, ...details: unknown[]): void;
}

/** The hub's log settings, which can change while it runs. Without a logger, lines go to the console. */
export interface LogSettings {
  readonly logger: Logger | undefined;
  level: LogLevel;
}

/** A logger that filters by level, names its speaker, keeps each message to one line and never throws. */
export function createLog(settings: LogSettings, speaker: () => string): Logger {
  const at =
    (level: keyof Logger): Logger['error'] =>
    (message, ...details) => {
      if (LOG_LEVELS.indexOf(level) > LOG_LEVELS.indexOf(settings.level)) return;
      try {
        const line = printable(`[${speaker()}] ${message}`);
        if (settings.logger) settings.logger[level](line, ...details);
        // console.trace would add a stack to every line.
        else console[level === 'trace' ? 'debug' : level](line, ...details);
      } catch {
        // A broken logger has nowhere to be reported, and must not stop delivery.
      }
    };
  return { error: at('error'), warn: at('warn'), info: at('info'), debug: at('debug'), trace: at('trace') };
}
