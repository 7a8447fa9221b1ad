// Event and state data enter the hub only through here, as a frozen copy that nobody else can change.

import { HubError } from '../errors.js';
import { printable } from '../text.js';

/** The data of an event or a shared state: JSON-like, and frozen at every depth. */
export type EventData = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 256;
const MAX_VALUES = 1_000_000;

/** Gathers its path as the copy unwinds, so that good data pays nothing for one. */
class Fault extends Error {
  readonly trail: [holder: object, key: string | number][] = [];
}

let valuesLeft = 0;

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function copy(value: unknown, depth: number, previous: unknown): unknown {
  if (value === undefined) return value;
  if (--valuesLeft < 0) throw new Fault('is past the limit of 1,000,000 values');
  if (value === null) return value;
  if (depth > MAX_DEPTH) throw new Fault(`is nested deeper than ${MAX_DEPTH}`);
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value !== 'object') throw new Fault(`is a ${typeof value}`);
  const source = value as { toJSON?: unknown };
  if (typeof source.toJSON !== 'function') return copyMembers(source, depth, previous);
  const json = (source as { toJSON(): unknown }).toJSON();
  return typeof json === 'object' && json ? copyMembers(json, depth, null) : copy(json, depth, null);
}

/** `previous`, if it is an earlier copy with the very same members; else `fresh`, frozen. */
function seal(fresh: object, previous: unknown): object {
  if (!previous || !Object.isFrozen(previous) || kindOf(previous) !== kindOf(fresh))
    return Object.freeze(fresh);
  const before = Object.entries(previous).flat();
  const after = Object.entries(fresh).flat();
  const isSame = before.length === after.length && after.every((part, at) => Object.is(part, before[at]));
  return isSame ? previous : Object.freeze(fresh);
}

function copyMembers(source: object, depth: number, previous: unknown): object {
  const before = previous as Record<string, unknown> | null | undefined;
  let key: string | number | undefined;
  try {
    if (Array.isArray(source)) {
      const list: unknown[] = [];
      for (key = 0; key < source.length; key++)
        list.push(copy(source[key] ?? null, depth + 1, before?.[key]));
      return seal(list, previous);
    }
    // Other built-ins keep their content out of sight, and would arrive empty.
    if (Object.getPrototypeOf(source) !== Object.prototype && kindOf(source) !== 'Object') {
      throw new Fault(`is of type ${kindOf(source)}`);
    }
    // Key by key: freezing a spread copy costs six times as much.
    const record: Record<string, unknown> = {};
    for (key in source) {
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      const value = copy((source as EventData)[key], depth + 1, before?.[key]);
      if (value === undefined) continue;
      if (key === '__proto__') Object.defineProperty(record, key, { value, enumerable: true });
      else record[key] = value;
    }
    return seal(record, previous);
  } catch (error) {
    if (error instanceof Fault && key !== undefined) error.trail.unshift([source, key]);
    throw error;
  }
}

function explain({ message, trail }: Fault, root: string): string {
  const loop = trail.findIndex(([holder], at) => trail.findIndex(([other]) => other === holder) < at);
  const steps = (loop < 0 ? trail : trail.slice(0, loop)).map(([, key]) =>
    typeof key === 'number' ? `[${key}]` : `.${key}`,
  );
  const path = printable(root + steps.slice(0, 20).join('') + (steps.length > 20 ? '…' : ''));
  return `${path} ${loop < 0 ? message : 'closes a cycle'}. Use only what JSON can hold.`;
}

/**
 * A deep, frozen copy of `value`, which error messages call `root`.
 *
 * @param previous - An earlier result. Parts that are equal and in the same place are shared with it.
 */
export function copyValue(value: unknown, root: string, previous?: unknown): unknown {
  // A getter or toJSON may start another copy inside this one.
  const outer = valuesLeft;
  valuesLeft = MAX_VALUES + 1;
  try {
    return copy(value, 0, previous);
  } catch (error) {
    throw error instanceof Fault ? new HubError('INVALID_DATA', explain(error, root)) : error;
  } finally {
    valuesLeft = outer;
  }
}

/** {@link copyValue} for the top of an event's or a state's data, which is an object or nothing. */
export function copyData(data: unknown, root: string, previous?: unknown): EventData | null {
  const result = copyValue(data, root, previous) ?? null;
  if (typeof result === 'object' && !Array.isArray(result)) return result as EventData | null;
  throw new HubError('INVALID_DATA', `${root} must be an object or null. Wrap it, as in { value }.`);
}
