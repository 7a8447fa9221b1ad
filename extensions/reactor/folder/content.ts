// What counts as a resource's content, and so as a change.

import { createHash } from 'node:crypto';
import { isRecord } from '../../../core/toolkit/index.js';
import type { Fields, Resource } from '../index.js';
import { type Kind, KINDS } from './kinds.js';

export const withLf = (text: string): string => text.replace(/\r\n?/g, '\n');

export const digest = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('hex').slice(0, 32);

/** An object, or null, or else the text as it is: Reactor can hold settings that do not parse. */
export function settingsOf(resource: Resource): unknown {
  const settings = resource.get('settings') ?? null;
  if (typeof settings !== 'string') return settings;
  try {
    const parsed: unknown = JSON.parse(settings);
    return isRecord(parsed) ? parsed : settings;
  } catch {
    return settings;
  }
}

/** The editable attributes, `settings` and `link`. Null and absent are the same. */
export function contentOf(resource: Resource): Fields {
  const { fields, link } = KINDS[resource.type as Kind];
  const entries = Object.keys(fields).map((name): [string, unknown] => [name, resource.get(name)]);
  if (link) entries.push(['settings', settingsOf(resource)], ['link', resource.relationshipId(link)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
}

/** Equal for values that differ only in key order and line ends. Records store it, so it must not change. */
export function fingerprint(value: unknown): string {
  return digest(
    JSON.stringify(value ?? null, (_key, item: unknown) => {
      if (typeof item === 'string') return withLf(item);
      return isRecord(item)
        ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
        : item;
    }),
  );
}

export const hashOf = (resource: Resource): string => fingerprint(contentOf(resource));

/** Stands for content that nobody knows, and equals no hash. */
export const UNKNOWN = 'unknown';

export const rulesOf = (component: Resource | undefined): string[] =>
  component?.relationshipIds('rules') ?? [];
