// What each matcher means. The type of the rule's value decides how the event's value is read.

import { parseNumber, toBool, toDouble, toInt, toText } from './transformers.js';

export type ValueKind = 'string' | 'int' | 'double' | 'bool' | 'raw';

/** One of a matcher's `values`. Text is already in lower case. */
export interface Operand {
  readonly kind: ValueKind;
  readonly value: unknown;
}

type Comparison = (actual: unknown, expected: unknown) => boolean;

const numeric =
  (holds: (actual: number, expected: number) => boolean): Comparison =>
  (actual, expected) =>
    holds(parseNumber(actual) ?? NaN, parseNumber(expected) ?? NaN);

const textual =
  (holds: (actual: string, expected: string) => boolean): Comparison =>
  (actual, expected) =>
    typeof actual === 'string' && typeof expected === 'string' && holds(actual, expected);

const contains = textual((actual, expected) => actual.includes(expected));

const COMPARISONS = {
  eq: (actual, expected) => actual === expected,
  ne: (actual, expected) => actual !== expected,
  gt: numeric((actual, expected) => actual > expected),
  ge: numeric((actual, expected) => actual >= expected),
  lt: numeric((actual, expected) => actual < expected),
  le: numeric((actual, expected) => actual <= expected),
  co: contains,
  nc: (actual, expected) => !contains(actual, expected),
  sw: textual((actual, expected) => actual.startsWith(expected)),
  ew: textual((actual, expected) => actual.endsWith(expected)),
  // These two take no value, and never hold against one.
  ex: () => false,
  nx: () => false,
} satisfies Record<string, Comparison>;

export type Matcher = keyof typeof COMPARISONS;

export const MATCHERS: readonly string[] = Object.keys(COMPARISONS);

export function isMatcher(name: unknown): name is Matcher {
  return typeof name === 'string' && MATCHERS.includes(name);
}

export function compare(matcher: Matcher, actual: unknown, expected: unknown): boolean {
  const comparison: Comparison = COMPARISONS[matcher];
  return comparison(actual, expected);
}

/** @param isDecimal - Whether a whole number was written as `2.0`. */
export function toOperand(value: unknown, isDecimal: boolean): Operand {
  if (typeof value === 'string') return { kind: 'string', value: value.toLowerCase() };
  if (typeof value === 'boolean') return { kind: 'bool', value };
  if (typeof value !== 'number') return { kind: 'raw', value: value === null ? null : toText(value) };
  if (isDecimal || !Number.isInteger(value)) return { kind: 'double', value };
  return { kind: value === (value | 0) ? 'int' : 'raw', value };
}

/** The event's value as that kind, or `undefined` if it is missing or cannot be read as one. */
export function coerce(kind: ValueKind, actual: unknown): unknown {
  if (actual === undefined || kind === 'raw') return actual;
  if (kind === 'string') return toText(actual).toLowerCase();
  const converted = kind === 'bool' ? toBool(actual) : kind === 'int' ? toInt(actual) : toDouble(actual);
  return typeof converted === (kind === 'bool' ? 'boolean' : 'number') ? converted : undefined;
}

export function matches(matcher: Matcher, actual: unknown, operands: readonly Operand[]): boolean {
  const presence = matcher === (actual === undefined ? 'nx' : 'ex');
  if (operands.length === 0) return presence;
  const holds = ({ kind, value }: Operand): boolean => {
    if (value === null) return presence;
    const converted = coerce(kind, actual);
    return converted !== undefined && compare(matcher, converted, value);
  };
  return matcher === 'ne' || matcher === 'nc' ? operands.every(holds) : operands.some(holds);
}
