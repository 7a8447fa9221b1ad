import { type Clock, type Fetch, systemClock } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import { ConfigurationError } from '../errors.js';

/** A token, and how long it lasts. */
export interface AccessToken {
  /** Without the `Bearer` prefix. */
  readonly accessToken: string;
  /** In seconds. Without it the token is kept until the service refuses it. */
  readonly expiresIn?: number;
}

/** Gets a token, usually from your own server. `renew` is true if the last one was refused. */
export type TokenProvider = (context: {
  /** The last token was refused, so a cached one will not do. */
  readonly renew: boolean;
}) => string | AccessToken | Promise<string | AccessToken>;

/** A token bucket that starts full. */
export interface RateLimit {
  /** Its size. */
  readonly requests: number;
  /** The time in which it refills. */
  readonly perMs: number;
}

/** How a failed request is repeated. */
export interface RetryOptions {
  /** Tries after the first: by default 3, and 7 for a 429, which outlasts a one-minute quota. */
  readonly retries?: number;
  /** The first wait, which then doubles: 1000 by default. */
  readonly initialMs?: number;
  /** No wait is longer, whatever `Retry-After` says: 60,000 by default. */
  readonly maxMs?: number;
  /** The share of each wait, from 0 to 1, that chance may take off it: 0.5 by default. */
  readonly jitter?: number;
}

/** How to reach the service. */
export interface ConnectionOptions {
  /** The client id of an OAuth server-to-server credential. */
  readonly clientId: string;
  /** Its secret. Refused in a browser or React Native: use `tokenProvider` there. */
  readonly clientSecret?: string;
  /** Such as `123ABC@AdobeOrg`. */
  readonly orgId: string;
  /** Supplies tokens in place of `clientSecret`. */
  readonly tokenProvider?: TokenProvider;
  /** A list, or names joined by commas. The default suits a Tags credential. */
  readonly scopes?: readonly string[] | string;
  /** `https://reactor.adobe.io` by default. */
  readonly baseUrl?: string;
  /** `https://ims-na1.adobelogin.com/ims/token/v3` by default. */
  readonly tokenUrl?: string;
  /** 120 requests a minute by default. */
  readonly rateLimit?: RateLimit | false;
  /** `false` tries each request once. */
  readonly retry?: RetryOptions | false;
  /** Milliseconds for each try, body included: 30,000 by default. */
  readonly timeout?: number;
  /** Replaces the host's `fetch`. */
  readonly fetch?: Fetch;
  /** Replaces the host's time and timers. */
  readonly clock?: Clock;
}

export type Settings = Required<
  Omit<ConnectionOptions, 'clientSecret' | 'tokenProvider' | 'scopes' | 'retry'>
> &
  Pick<ConnectionOptions, 'clientSecret' | 'tokenProvider'> & {
    readonly scope: string;
    readonly retry: RetryOptions;
  };

const SCOPES = 'openid,AdobeID,read_organizations,additional_info.projectedProductContext';
const HTTP_URL = /^https?:\/\/[^\s/?#@\\]+(\/[^\s?#]*)?$/i;

export const fitsHeader = (value: unknown): value is string =>
  typeof value === 'string' && /^[!-~]+$/.test(value);

export const hasMethods = (value: unknown, names: readonly string[]): boolean =>
  names.every((name) => typeof (Object(value) as Record<string, unknown>)[name] === 'function');

const isBetween = (value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): boolean =>
  typeof value === 'number' && value >= least && value <= most;

// No message shows a value: a secret may have been put in the wrong option.
function check(valid: boolean, option: string, expected: string): void {
  if (!valid) throw new ConfigurationError(`The ReactorClient option "${option}" must be ${expected}.`);
}

function runsOnUsersDevice(): boolean {
  const host = globalThis as {
    document?: unknown;
    window?: { document?: unknown };
    importScripts?: unknown;
    navigator?: { product?: string };
  };
  return (
    Boolean(host.document ?? host.window?.document ?? host.importScripts) ||
    host.navigator?.product === 'ReactNative'
  );
}

function checkCredentials({ clientId, orgId, clientSecret, tokenProvider }: ConnectionOptions): void {
  const credential = 'given, without spaces or line breaks. Copy it from the Adobe Developer Console';
  check(fitsHeader(clientId), 'clientId', credential);
  check(fitsHeader(orgId), 'orgId', credential);
  if (clientSecret && runsOnUsersDevice()) {
    throw new ConfigurationError(
      'A "clientSecret" in a browser or React Native can be read by every user. ' +
        'Keep it on your server, and pass a "tokenProvider" that asks there for a token.',
    );
  }
  if (tokenProvider !== undefined) check(typeof tokenProvider === 'function', 'tokenProvider', 'a function');
  else
    check(
      typeof clientSecret === 'string' && clientSecret.trim() !== '',
      'clientSecret',
      'given, unless "tokenProvider" is',
    );
}

function checkPacing({ rateLimit, retry, timeout }: Settings): void {
  check(isBetween(timeout, 1), 'timeout', 'a positive number of milliseconds');
  check(
    rateLimit === false ||
      (isRecord(rateLimit) && isBetween(rateLimit.requests, 1) && isBetween(rateLimit.perMs, 1)),
    'rateLimit',
    'false or { requests, perMs }, both at least 1',
  );
  const { retries = 0, initialMs = 0, maxMs = 0, jitter = 0 } = retry;
  check(Number.isInteger(retries) && retries >= 0, 'retry.retries', 'a whole number, 0 or more');
  check(isBetween(initialMs, 0), 'retry.initialMs', 'a number of milliseconds');
  check(isBetween(maxMs, 0), 'retry.maxMs', 'a number of milliseconds');
  check(isBetween(jitter, 0, 1), 'retry.jitter', 'between 0 and 1');
}

export function resolveOptions(options: ConnectionOptions): Settings {
  if (!isRecord(options)) {
    throw new ConfigurationError('ReactorClient needs options: { clientId, clientSecret, orgId }.');
  }
  checkCredentials(options);
  const {
    scopes = SCOPES,
    baseUrl = 'https://reactor.adobe.io',
    tokenUrl = 'https://ims-na1.adobelogin.com/ims/token/v3',
    rateLimit = { requests: 120, perMs: 60_000 },
    retry = {},
    timeout = 30_000,
    clock = systemClock,
    fetch = (url: string, init?: RequestInit): Promise<Response> => globalThis.fetch(url, init),
  } = options;
  const url = 'an http(s) URL without a user, query or fragment';
  check(typeof baseUrl === 'string' && HTTP_URL.test(baseUrl), 'baseUrl', url);
  check(typeof tokenUrl === 'string' && HTTP_URL.test(tokenUrl), 'tokenUrl', url);
  const names = [scopes].flat();
  check(
    names.length > 0 && names.every((name) => typeof name === 'string' && name !== ''),
    'scopes',
    'a list of names',
  );
  check(retry === false || isRecord(retry), 'retry', 'false or { retries, initialMs, maxMs, jitter }');
  check(typeof fetch === 'function', 'fetch', 'a function');
  check(hasMethods(clock, ['now', 'setTimeout', 'clearTimeout']), 'clock', 'a Clock');

  const settings: Settings = {
    ...options,
    scope: names.join(','),
    baseUrl: baseUrl.replace(/\/+$/, ''),
    retry: retry === false ? { retries: 0 } : retry,
    tokenUrl,
    rateLimit,
    timeout,
    clock,
    fetch,
  };
  checkPacing(settings);
  return settings;
}
