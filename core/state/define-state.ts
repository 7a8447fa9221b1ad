import type { EventData } from '../events/data.js';
import { check, type Schema } from '../events/schema.js';

/** A shared state with a known type. Pass it to `getSharedState` in place of the owner's name. */
export interface StateDefinition<T> {
  /** The name of the extension that writes it. */
  readonly owner: string;
  /** Returns `value` if it fits, else throws `INVALID_DATA`. Reads call it; the owner may, before writing. */
  check(value: T): T;
}

/** Gives a shared state its type, from a type argument or from a schema. */
export function defineState<T extends object = EventData>(
  owner: string,
  schema?: Schema<T>,
): StateDefinition<T> {
  return {
    owner,
    check: (value) => {
      check(schema, value, `The state of ${owner}`);
      return value;
    },
  };
}
