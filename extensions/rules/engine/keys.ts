// Turns a key into a reader. Data is walked and never flattened, so an event's size costs nothing.

import { VERSION } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import type { Scope } from './context.js';
import { toText, urlEncode } from './transformers.js';

/** Gives `undefined` for a key that is missing or null. */
export type Reader = (scope: Scope) => unknown;

const STATE_PREFIX = '~state.';

const SPECIAL_KEYS = new Map<string, Reader>([
  ['~type', ({ event }) => event.type],
  ['~source', ({ event }) => event.source],
  ['~timestampu', (scope) => String(Math.floor(scope.now() / 1000))],
  ['~timestampz', (scope) => localTime(scope.now())],
  ['~timestampp', (scope) => new Date(scope.now()).toISOString()],
  ['~sdkver', () => VERSION],
  ['~cachebust', () => String(Math.floor(Math.random() * 100_000_000))],
  ['~all_json', ({ event }) => toText(event.data)],
  ['~all_url', ({ event }) => queryPairs(event.data ?? {}, '').join('&')],
]);

export function compileKey(key: string): Reader {
  if (key.trim() === '') return () => undefined;
  if (key.startsWith(STATE_PREFIX)) return stateReader(key.slice(STATE_PREFIX.length));
  return SPECIAL_KEYS.get(key) ?? (({ event }) => (event.data ? findLeaf(event.data, key) : ''));
}

function stateReader(address: string): Reader {
  const [owner, ...parts] = address.split('/');
  const [first] = parts;
  if (!owner || !first) return () => undefined;
  const path = parts.join('/');
  return (scope) => {
    const state = scope.state(owner);
    // Android reads only as far as a second slash, and published rules may rely on that.
    return findLeaf(state, path) ?? (path === first ? undefined : findLeaf(state, first));
  };
}

function member(holder: object, name: string): unknown {
  return Object.prototype.propertyIsEnumerable.call(holder, name)
    ? (holder as Record<string, unknown>)[name]
    : undefined;
}

/** Dots are not escaped, so any of them may be part of a name. */
function findLeaf(holder: unknown, path: string): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  const value = member(holder, path);
  if (isLeaf(value)) return value;
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const found = findLeaf(member(holder, path.slice(0, dot)), path.slice(dot + 1));
    if (found !== undefined) return found;
  }
  return undefined;
}

function isLeaf(value: unknown): boolean {
  if (typeof value !== 'object') return value !== undefined;
  return isRecord(value) && Object.keys(value).length === 0;
}

function queryPairs(data: object, prefix: string): string[] {
  return Object.entries(data).flatMap(([name, value]: [string, unknown]) => {
    if (value === null || value === undefined) return [];
    if (isRecord(value)) return queryPairs(value, `${prefix}${name}.`);
    const text = Array.isArray(value) ? value.map(toText).join(',') : toText(value);
    return `${urlEncode(prefix + name)}=${urlEncode(text)}`;
  });
}

function localTime(now: number): string {
  const offset = -new Date(now).getTimezoneOffset();
  const time = new Date(now + offset * 60_000).toISOString().slice(0, 19);
  if (offset === 0) return `${time}Z`;
  const size = Math.abs(offset);
  return time + (offset < 0 ? '-' : '+') + String(Math.floor(size / 60) * 100 + (size % 60)).padStart(4, '0');
}
