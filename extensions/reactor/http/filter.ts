// The service ignores a filter that it cannot read and sends everything, so each row is checked here too.

import { isRecord, quote, requireArgument } from '../../../core/toolkit/index.js';
import type { Resource } from '../resources/index.js';
import type { Filter } from './api.js';

export interface CompiledFilter {
  readonly query: Record<string, string>;
  readonly accepts: (row: Resource) => boolean;
}

type Test = (value: unknown) => boolean;

/** Filterable, yet absent from replies: only the service can judge it. */
const UNSEEN = 'stale';
const TIME = /^\d{4}-\d\d-\d\d/;

/** Negative, zero or positive; not a number when the value is missing. */
function compare(value: unknown, operand: string): number {
  if (typeof value === 'number') return value - Number(operand);
  if (typeof value !== 'string') return NaN;
  if (TIME.test(value) && TIME.test(operand)) return Date.parse(value) - Date.parse(operand);
  return Number(value > operand) - Number(value < operand);
}

const equals = (value: unknown, operand: string): boolean =>
  String(value) === operand || compare(value, operand) === 0;

function testFor(operator: string, text: string): Test {
  const operands = text
    .split(',')
    .map((operand, at) => (at > 0 ? operand.replace(`${operator} `, '') : operand));
  switch (operator) {
    case 'EQ':
      return (value) => value === text || operands.some((operand) => equals(value, operand));
    case 'NOT':
      return (value) => value !== text && !operands.some((operand) => equals(value, operand));
    case 'LT':
      return (value) => compare(value, text) < 0;
    case 'GT':
      return (value) => compare(value, text) > 0;
    case 'BETWEEN': {
      const [low = '', high = ''] = operands;
      requireArgument(
        operands.length === 2,
        `BETWEEN takes two values, as in "BETWEEN 1,5", not ${quote(text)}.`,
      );
      return (value) => compare(value, low) >= 0 && compare(value, high) <= 0;
    }
    default:
      return (value) =>
        typeof value === 'string' &&
        operands.some((part) => value.toLowerCase().includes(part.toLowerCase()));
  }
}

function passes(row: Resource, attribute: string, test: Test): boolean {
  const value = attribute === 'origin_id' ? row.originId : row.get(attribute);
  if (value !== undefined) return test(value);
  requireArgument(
    attribute === UNSEEN,
    `Cannot filter by ${quote(attribute)}: ${quote(row.type)} have no such attribute. Use Adobe's names, such as "created_at".`,
  );
  return true;
}

export function compileFilter(filter: Filter = {}): CompiledFilter {
  requireArgument(isRecord(filter), 'A filter is an object, such as { name: "CONTAINS cart" }.');
  const query: Record<string, string> = {};
  const tests: [string, Test][] = [];
  for (const [attribute, condition] of Object.entries(filter)) {
    if (condition === undefined) continue;
    requireArgument(
      typeof condition !== 'object',
      `The filter on ${quote(attribute)} must be a value, or text such as "EQ value".`,
    );
    const text = String(condition);
    const [, operator, operand = ''] = /^(EQ|NOT|LT|GT|BETWEEN|CONTAINS) ([^]*)/.exec(text) ?? [];
    tests.push([attribute, operator ? testFor(operator, operand) : (value): boolean => equals(value, text)]);
    // The service would read the comma of a bare value as "or", and leave out the row that is wanted.
    if (operator || !text.includes(',')) query[`filter[${attribute}]`] = operator ? text : `EQ ${text}`;
  }
  return { query, accepts: (row) => tests.every(([attribute, test]) => passes(row, attribute, test)) };
}
