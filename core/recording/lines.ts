// One value a line. JSON has no NaN, Infinity or -0, which event data may hold, so each is written as
// {"$number":"NaN"}. A key of the user's own that looks like that tag gains a "$" on the way out.

import { isRecord } from '../toolkit/is-record.js';

export const FORMAT = 'eventhub-recording';
export const FORMAT_VERSION = 1;

const TAG = '$number';
const TAG_LIKE = /^\$+number$/;

function renameTags(value: unknown, rename: (key: string) => string): unknown {
  if (!isRecord(value) || !Object.keys(value).some((key) => TAG_LIKE.test(key))) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [TAG_LIKE.test(key) ? rename(key) : key, member]),
  );
}

function encode(_key: string, value: unknown): unknown {
  if (Object.is(value, -0)) return { [TAG]: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { [TAG]: String(value) };
  return renameTags(value, (key) => `$${key}`);
}

function decode(_key: string, value: unknown): unknown {
  if (isRecord(value) && typeof value[TAG] === 'string') return Number(value[TAG]);
  return renameTags(value, (key) => key.slice(1));
}

export function toLine(value: object): string {
  return `${JSON.stringify(value, encode)}\n`;
}

/** `undefined` if the line is not JSON. */
export function fromLine(line: string): unknown {
  try {
    return JSON.parse(line, line.includes('$number') ? decode : undefined);
  } catch {
    return undefined;
  }
}
