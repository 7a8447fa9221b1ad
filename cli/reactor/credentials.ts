// Decides which credentials go to which host. No message here shows a credential.

import { HubError } from '../../core/index.js';
import { isLoopbackHost, quote } from '../../core/toolkit/index.js';
import type { ConnectionOptions } from '../../extensions/reactor/index.js';
import { SETTINGS_KEYS, type SettingsFile, type Source } from './sources.js';

export interface Sources {
  readonly environment: Source;
  readonly dotEnv: Source;
  readonly settings: SettingsFile | undefined;
}

const CREDENTIALS = ['REACTOR_CLIENT_ID', 'REACTOR_CLIENT_SECRET', 'REACTOR_ORG_ID'] as const;
const ADOBE = ['https://reactor.adobe.io', 'https://ims-na1.adobelogin.com'];

const valueIn = (source: Source | undefined, key: string): string | undefined =>
  source?.values[key]?.trim() || undefined;

const sourceOf = ({ environment, dotEnv, settings }: Sources, key: string): Source | undefined =>
  [environment, dotEnv, settings].find((source) => valueIn(source, key));

const valueOf = (sources: Sources, key: string): string | undefined => valueIn(sourceOf(sources, key), key);

export function isLoopback(url: string | undefined): boolean {
  return url !== undefined && isLoopbackHost(new URL(url).hostname);
}

/** What to tell someone whose secret would come from a settings file made for JWT. */
export function jwtAdvice(sources: Sources): string | undefined {
  const { settings } = sources;
  if (!settings?.isJwt || (sourceOf(sources, 'REACTOR_CLIENT_SECRET') ?? settings) !== settings) return;
  return (
    `${settings.name} names a private key, for the JWT sign-in that Adobe has retired. The key is not used. ` +
    'Add an OAuth Server-to-Server credential in the Adobe Developer Console, put its id and secret in ' +
    'REACTOR_CLIENT_ID and REACTOR_CLIENT_SECRET, and remove "integration.privateKey".'
  );
}

function requireCredentials(sources: Sources): void {
  const missing = CREDENTIALS.filter((key) => !valueOf(sources, key));
  if (missing.length === 0) return;
  const keys = missing.map((key) => `"${SETTINGS_KEYS[key]}"`).join(', ');
  const inFile = sources.settings ? `, or add ${keys} to ${sources.settings.name}` : '';
  throw new HubError(
    'MISSING_CREDENTIALS',
    `Missing ${missing.join(', ')}. Set ${missing.length > 1 ? 'them' : 'it'} in the environment or in .env${inFile}.\n` +
      (jwtAdvice(sources) ?? 'To try this without an Adobe account, run "eventhub emulate".'),
  );
}

function credential(sources: Sources, key: string): string {
  const value = valueOf(sources, key) ?? '';
  if (/^(?!["'])[!-~]+$/.test(value)) return value;
  throw new HubError(
    'INVALID_SETTINGS',
    `${key} from ${sourceOf(sources, key)?.name} has a space, a stray quote or a character outside ASCII. ` +
      'Copy it again from the Adobe Developer Console.',
  );
}

/** A file may have come with a clone, so it can send elsewhere only the credentials that it holds itself. */
function destination(sources: Sources, key: string): string | undefined {
  const source = sourceOf(sources, key);
  const url = valueIn(source, key);
  if (!source || !url) return undefined;
  if (!/^https?:\/\/[^\s/?#@\\]+(\/[^\s?#]*)?$/i.test(url) || !URL.canParse(url)) {
    throw new HubError(
      'INVALID_SETTINGS',
      `${key} from ${source.name} must be an http(s) URL without a user, query or fragment.`,
    );
  }
  const { origin } = new URL(url);
  const foreign = CREDENTIALS.find((name) => valueIn(source, name) !== valueOf(sources, name));
  if (!foreign || source === sources.environment || ADOBE.includes(origin)) return url;
  throw new HubError(
    'UNTRUSTED_HOST',
    `${source.name} points at ${quote(origin)}, but ${foreign} comes from ${sourceOf(sources, foreign)?.name}. Nothing was sent.\n` +
      `If you trust that host, set ${key} in the environment, or keep the address and all credentials in one file.`,
  );
}

function rateLimitOf(sources: Sources, baseUrl: string | undefined): ConnectionOptions['rateLimit'] {
  const value = valueOf(sources, 'REACTOR_RATE_LIMIT');
  if (value === undefined) return isLoopback(baseUrl) ? false : undefined;
  if (/^(off|false|0)$/i.test(value)) return false;
  if (/^[1-9]\d{0,8}$/.test(value)) return { requests: Number(value), perMs: 60_000 };
  throw new HubError(
    'INVALID_SETTINGS',
    'REACTOR_RATE_LIMIT must be a number of requests a minute, or "off".',
  );
}

export function connectionOptions(sources: Sources): ConnectionOptions {
  requireCredentials(sources);
  const baseUrl = destination(sources, 'REACTOR_URL');
  return {
    clientId: credential(sources, 'REACTOR_CLIENT_ID'),
    clientSecret: credential(sources, 'REACTOR_CLIENT_SECRET'),
    orgId: credential(sources, 'REACTOR_ORG_ID'),
    baseUrl,
    tokenUrl: destination(sources, 'REACTOR_TOKEN_URL'),
    scopes: valueOf(sources, 'REACTOR_SCOPES'),
    rateLimit: rateLimitOf(sources, baseUrl),
  };
}
