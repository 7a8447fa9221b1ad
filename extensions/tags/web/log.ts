import type { Level, Logger, Page } from './page.js';

export interface Log extends Logger {
  enabled: boolean;
  named(name: string | undefined): Logger;
  /** Warns even outside debug. */
  deprecated(what: string, instead: string): void;
  setDebug(value: unknown): void;
  onDebugChanged(listener: (on: boolean) => void): void;
}

export function createLog(page: Page): Log {
  const key = 'com.adobe.reactor.debug';
  const listeners: ((on: boolean) => void)[] = [];

  function logger(...prefix: string[]): Logger {
    const at =
      (level: Level) =>
      (...parts: unknown[]): void => {
        if (log.enabled) page.console[level]('🚀', ...prefix, ...parts);
      };
    return { log: at('log'), info: at('info'), debug: at('debug'), warn: at('warn'), error: at('error') };
  }

  const log: Log = {
    ...logger(),
    enabled: false,
    named: (name) => logger(`[${name ?? 'Extension'}]`),
    deprecated(what, instead) {
      page.console.warn('🚀', `${what} is deprecated. Use ${instead}.`);
    },
    onDebugChanged(listener) {
      listeners.push(listener);
    },
    setDebug(value) {
      const on = String(value) === 'true';
      if (on === log.enabled) return;
      log.enabled = on;
      try {
        page.localStorage.setItem(key, String(on));
      } catch {
        // Without storage, the choice lasts for this page.
      }
      for (const listener of listeners) {
        try {
          listener(on);
        } catch (error) {
          log.error('A debug listener failed.', error);
        }
      }
    },
  };

  try {
    log.enabled = page.localStorage.getItem(key) === 'true';
  } catch {
    // Storage is blocked.
  }
  return log;
}
