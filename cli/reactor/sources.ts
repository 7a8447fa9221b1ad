// The three places that settings come from, each read into the same variable names.

import { readFile, stat } from 'node:fs/promises';
import { HubError } from '../../core/index.js';
import { readJsonFile, readTextFile } from '../../core/node/index.js';
import { isRecord, quote } from '../../core/toolkit/index.js';

export interface Source {
  /** What messages call it. */
  readonly name: string;
  readonly values: Readonly<Record<string, string | undefined>>;
}

export interface SettingsFile extends Source {
  readonly propertyId: string | undefined;
  /** It names a private key, which only the retired JWT sign-in used. */
  readonly isJwt: boolean;
}

/** Where `.reactor-settings.json` keeps each variable. */
export const SETTINGS_KEYS = {
  REACTOR_CLIENT_ID: 'integration.clientId',
  REACTOR_CLIENT_SECRET: 'integration.clientSecret',
  REACTOR_ORG_ID: 'integration.payload.iss',
  REACTOR_URL: 'environment.reactorUrl',
} as const;

const DEFAULT_SETTINGS = '.reactor-settings.json';
const ASSIGNMENT = /^\s*(?:export\s+|set\s+|\$env:)?(REACTOR_\w+)\s*=(.*)$/;
const QUOTED = /^\s*(["'`])(.*?)\1\s*(?:#.*)?$/;

async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

/** Only `REACTOR_` lines count, and `$NAME` is not expanded: a file must not reach into the environment. */
export async function readDotEnv(): Promise<Source> {
  const name = '.env';
  // A folder of this name is usually a Python environment.
  if (!(await isFile(name))) return { name, values: {} };
  const text = await readTextFile(name).catch((error: unknown) => {
    // Our values are ASCII, so the code page of other lines does not matter.
    if (error instanceof HubError && error.code === 'INVALID_ENCODING') return readFile(name, 'latin1');
    throw error;
  });
  const values: Record<string, string> = {};
  for (const line of text.split(/\r\n?|\n/)) {
    const [, key, value = ''] = ASSIGNMENT.exec(line) ?? [];
    if (key) values[key] = QUOTED.exec(value)?.[2] ?? value.replace(/\s#.*/, '');
  }
  return { name, values };
}

/** The default file may be absent; one that was asked for may not. */
export async function readSettingsFile(path: string | undefined): Promise<SettingsFile | undefined> {
  if (path === undefined && !(await isFile(DEFAULT_SETTINGS))) return undefined;
  const name = quote(path ?? DEFAULT_SETTINGS);
  const json = await readJsonFile(path ?? DEFAULT_SETTINGS);
  if (!isRecord(json)) {
    throw new HubError('INVALID_SETTINGS', `${name} must hold a JSON object, with "integration" in it.`);
  }
  const textAt = (key: string): string | undefined => {
    const value = key.split('.').reduce<unknown>((at, step) => (isRecord(at) ? at[step] : undefined), json);
    if (value === undefined || value === null) return undefined;
    if (typeof value === 'string') return value.trim() || undefined;
    throw new HubError('INVALID_SETTINGS', `"${key}" in ${name} must be a string. Put it in quotes.`);
  };
  const values = Object.entries(SETTINGS_KEYS).map(([variable, key]) => [variable, textAt(key)] as const);
  const ims = textAt('environment.ims') ?? textAt('environment.jwt');
  return {
    name,
    values: { ...Object.fromEntries(values), REACTOR_TOKEN_URL: ims && tokenUrlAt(ims) },
    propertyId: textAt('propertyId'),
    isJwt: textAt('integration.privateKey') !== undefined,
  };
}

/** The file names the sign-in host, bare or as the URL of its JWT exchange. */
function tokenUrlAt(ims: string): string {
  const url = ims.includes('://') ? ims : `https://${ims}`;
  return URL.canParse(url) ? new URL('/ims/token/v3', url).href : url;
}
