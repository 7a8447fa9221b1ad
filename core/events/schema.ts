import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isStrayPromise } from '../contain.js';
import { HubError, requireArgument } from '../errors.js';
import { printable } from '../text.js';

/** A synchronous Standard Schema (valibot, zod, arktype, …). It checks data, and never changes it. */
export type Schema<T> = StandardSchemaV1<T, unknown>;

/** Throws `INVALID_DATA` with the first issue, if there is a schema and `value` does not fit it. */
export function check(schema: Schema<unknown> | undefined, value: unknown, subject: string): void {
  const result = schema?.['~standard'].validate(value);
  requireArgument(!isStrayPromise(result), `The schema of ${subject} must be synchronous.`);
  const issue = result?.issues?.[0];
  if (!issue) return;
  const path = issue.path?.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
  throw new HubError(
    'INVALID_DATA',
    printable(`${subject} does not fit its schema${path ? ` at ${path}` : ''}: ${issue.message}`),
  );
}
