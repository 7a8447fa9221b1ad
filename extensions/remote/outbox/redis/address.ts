// Where Redis is. Errors are rebuilt from their text and never kept as a cause: ioredis attaches the failed
// command to them, password and all.

import { HubError } from '../../../../core/index.js';
import { messageOf, printable, requireArgument } from '../../../../core/toolkit/index.js';

/** Which Redis to use. */
export interface RedisOptions {
  /** `redis://[[user]:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly url: string;
  /** Starts every key: `eventhub` by default. Give each deployment that shares a Redis its own. */
  readonly prefix?: string;
}

export interface RedisAddress {
  readonly url: string;
  readonly prefix: string;
  /** Says that Redis failed, without the password. */
  readonly failure: (error: unknown) => HubError;
}

function parse(url: string): { host: string; passwords: string[] } | undefined {
  try {
    const { protocol, host, pathname, search, hash, password } = new URL(url);
    const isPlain = /^rediss?:$/.test(protocol) && /^(\/\d*)?$/.test(pathname) && search + hash === '';
    if (!isPlain || host === '') return undefined;
    return { host, passwords: password === '' ? [] : [password, decodeURIComponent(password)] };
  } catch {
    return undefined;
  }
}

export function addressOf({ url, prefix = 'eventhub' }: RedisOptions): RedisAddress {
  requireArgument(
    typeof prefix === 'string' && /^[\w.:-]+$/.test(prefix),
    '"prefix" must be made of letters, digits and the characters _ . : -',
  );
  const parts = parse(url);
  if (!parts) {
    throw new HubError(
      'INVALID_ARGUMENT',
      '"url" must look like redis://[[user]:password@]host[:port][/database], or rediss:// for TLS. ' +
        'Percent-encode special characters in the password.',
    );
  }
  const failure = (error: unknown): HubError => {
    const reason = parts.passwords.reduce((text, secret) => text.replaceAll(secret, '***'), messageOf(error));
    return new HubError(
      'REDIS_FAILED',
      `Cannot use Redis at ${parts.host} (${printable(reason)}). Check that it is running, and that "url" is right.`,
    );
  };
  return { url, prefix, failure };
}
