import type { Services } from './boot.js';
import type { Cookies } from './cookies.js';
import type { Bag, Level } from './page.js';

/** The members that the engine adds to `window._satellite`. */
export function createSatellite({ container, log, variables }: Services, cookie: Cookies): Bag {
  const { buildInfo, environment, company, property } = container;
  const logger = log.named('Custom Script');
  const levels: Record<number, Level> = { 3: 'info', 4: 'warn', 5: 'error' };
  return {
    _container: container,
    buildInfo,
    environment,
    company,
    property: { name: property?.name, id: property?.id },
    logger,
    cookie,
    getVar: (name: string, event?: unknown) => variables.reference(name).read(event),
    setVar(name?: string | Bag, value?: unknown): void {
      if (typeof name === 'string') variables.custom.set(name, value);
      else for (const entry of Object.entries(name ?? {})) variables.custom.set(...entry);
    },
    setDebug(value: unknown): void {
      log.setDebug(value);
    },

    // Extensions overwrite these three.
    track(identifier: string): void {
      log.log(`"${identifier}" does not match any direct call identifiers.`);
    },
    pageBottom: () => undefined,
    getVisitorId: () => null,

    notify(message: unknown, level = 0): void {
      log.deprecated('_satellite.notify', '_satellite.logger');
      logger[levels[level] ?? 'log'](message);
    },
    setCookie(name: string, value: unknown, days?: number): void {
      log.deprecated('_satellite.setCookie', '_satellite.cookie.set');
      cookie.set(name, value, days ? { expires: days } : {});
    },
    readCookie(name: string): unknown {
      log.deprecated('_satellite.readCookie', '_satellite.cookie.get');
      return cookie.get(name);
    },
    removeCookie(name: string): void {
      log.deprecated('_satellite.removeCookie', '_satellite.cookie.remove');
      cookie.remove(name);
    },
  };
}
