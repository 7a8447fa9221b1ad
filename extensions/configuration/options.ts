import { isRecord, requireArgument, type BackoffOptions } from '../../core/toolkit/index.js';
import type { ConfigurationLoader, ConfigurationSource } from './source.js';

/** Options of `Configuration.with`. */
export interface ConfigurationOptions {
  /** The configuration to start with when nothing is cached, like a bundled `ADBMobileConfig.json`. */
  readonly initial?: object;
  /** Downloaded at start-up, unless `configureWithAppID` stored another id in an earlier run. */
  readonly appId?: string;
  /** Where `<appId>.json` is: `https://assets.adobedtm.com` by default. */
  readonly baseUrl?: string;
  /** Loads the configuration in place of an app id. */
  readonly source?: ConfigurationSource | ConfigurationLoader;
  /** Milliseconds that a load may keep the state pending: 10,000 for a download, 30,000 for a `source`. */
  readonly timeout?: number;
  /** The waits between failed loads: by default 5 s, doubling up to 5 minutes. */
  readonly retry?: BackoffOptions;
}

/** The largest configuration that is read from a file or a server. */
export const MAX_BYTES = 5_000_000;

export function checkOptions({ appId, baseUrl, source, timeout, retry }: ConfigurationOptions): void {
  const check = (name: string, value: unknown, valid: boolean, what: string): void =>
    requireArgument(value === undefined || valid, `Configuration's ${name} must be ${what}.`);
  const loader: unknown = isRecord(source) ? (source as { load?: unknown }).load : source;
  check('appId', appId, typeof appId === 'string', 'a string');
  check('appId', appId, source === undefined, 'left out when there is a source');
  check('baseUrl', baseUrl, typeof baseUrl === 'string' && !/[?#]/.test(baseUrl), 'a URL with no query');
  check('source', source, typeof loader === 'function', 'a function, or an object with a load method');
  const durations = { timeout, 'retry.initialMs': retry?.initialMs, 'retry.maxMs': retry?.maxMs };
  for (const [name, ms] of Object.entries(durations)) {
    check(name, ms, Number.isFinite(ms) && Number(ms) >= 1, 'a number of milliseconds, 1 or more');
  }
  check(
    'retry.jitter',
    retry?.jitter,
    Number(retry?.jitter) >= 0 && Number(retry?.jitter) <= 1,
    'from 0 to 1',
  );
}
