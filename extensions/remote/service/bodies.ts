// The bodies that a service reads. Unknown keys pass through, since platforms add them.

import * as v from 'valibot';
import { type EventData, HubError } from '../../../core/index.js';
import { isRecord, parseJson, quote } from '../../../core/toolkit/index.js';

const id = v.pipe(v.string('a string'), v.nonEmpty('a non-empty string'));
const text = v.string('a string');
const record = v.custom<EventData>(isRecord, 'an object');

/** Many languages write an absent value as null. */
function optional<T>(
  schema: v.GenericSchema<T>,
): v.OptionalSchema<v.GenericSchema<T | null, T | undefined>, undefined> {
  return v.optional(
    v.pipe(
      v.nullable(schema),
      v.transform((value) => value ?? undefined),
    ),
  );
}

export const instanceBody = v.looseObject(
  { id, name: optional(text), auth_endpoint: optional(text), static_host: optional(text) },
  'present',
);

export const projectBody = v.looseObject(
  {
    project_id: id,
    project_name: optional(text),
    config: optional(record),
    api_key: optional(text),
    extension_setup: optional(record),
  },
  'present',
);

export const webhookBody = v.looseObject(
  { id, ts: v.number('a number'), type: id, payload: record },
  'present',
);

export const accessBody = v.object({ user: v.object({ id, name: text }, 'present') }, 'present');

/**
 * @param what - What errors call the body. They name keys and never values, which may be secrets.
 * @throws `MALFORMED_BODY`.
 */
export function parseBody<T>(schema: v.GenericSchema<unknown, T>, bytes: Uint8Array, what: string): T {
  const malformed = (problem: string): HubError => new HubError('MALFORMED_BODY', `${what} ${problem}.`);
  let json: unknown;
  try {
    json = parseJson(bytes);
  } catch {
    throw malformed(bytes.length === 0 ? 'is empty. Send a JSON object' : 'is not valid JSON in UTF-8');
  }
  if (!isRecord(json)) throw malformed('must be a JSON object');
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw malformed(`is malformed: ${quote(v.getDotPath(issue) ?? '')} must be ${issue.message}`);
}
