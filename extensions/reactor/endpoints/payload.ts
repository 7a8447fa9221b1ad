// Turns a caller's camelCase input into a JSON:API resource object.

import { isRecord, requireArgument } from '../../../core/toolkit/index.js';
import type { Fields } from '../resources/index.js';

/** An input field that holds the id, or ids, of a relationship. */
export interface Link {
  readonly relationship: string;
  readonly type: string;
  readonly many?: boolean;
}

/** By input field. */
export type Links = Readonly<Record<string, Link>>;

const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** An id never changes the route that it is put in. */
export function checkedId(id: unknown, what: string): string {
  requireArgument(
    typeof id === 'string' && /^[\w-]+$/.test(id),
    `Expected ${what}: a string of letters and digits, such as "PR123".`,
  );
  return id;
}

export function fieldsOf(input: unknown): Fields {
  requireArgument(isRecord(input), 'Expected an object of fields, such as { name: "Release 1" }.');
  return input;
}

/** Only the top level is renamed: the keys inside settings and credentials are not ours. */
function attributesOf({ attributes = {}, ...fields }: Fields): Fields {
  const entries = Object.entries({ ...fields, ...fieldsOf(attributes) }).map(([key, value]) => {
    const asText = key === 'settings' && typeof value === 'object' && value !== null;
    return [snakeCase(key), asText ? JSON.stringify(value) : value] as const;
  });
  return Object.fromEntries(entries);
}

export function resourceObject(type: string, input: unknown, links: Links, id?: string): Fields {
  const fields = fieldsOf(input);
  const relationships: Record<string, unknown> = {};
  for (const [field, link] of Object.entries(links)) {
    const value = fields[field];
    if (value === undefined && id !== undefined) continue;
    const identify = (target: unknown): Fields => ({
      id: checkedId(target, `an id in "${field}"`),
      type: link.type,
    });
    relationships[link.relationship] = { data: link.many ? [value].flat().map(identify) : identify(value) };
  }
  const related = Object.keys(relationships).length > 0 ? { relationships } : {};
  const own = Object.entries(fields).filter(([field]) => !(field in links));
  return { id, type, attributes: attributesOf(Object.fromEntries(own)), ...related };
}
