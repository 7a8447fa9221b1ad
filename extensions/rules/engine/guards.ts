// Reduces a condition to the equalities that it needs. Whatever is left out only widens the result,
// so an event that satisfies the condition always satisfies one of its guards.

import type { Condition } from './conditions.js';
import type { Reader } from './keys.js';
import type { ValueKind } from './matchers.js';

/** "The key, read as this kind, equals this value." */
export interface Equality {
  /** The same for all equalities that read one key as one kind. */
  readonly probe: string;
  readonly read: Reader;
  readonly kind: ValueKind;
  readonly value: unknown;
}

/** Equalities that must all hold. */
export interface Guard {
  readonly equalities: readonly Equality[];
  /** Nothing was left out: when they hold, so does the condition. */
  readonly sufficient: boolean;
}

/** An `and` of `or`s multiplies out. These keep the index near the size of the file. */
const MAX_PRODUCT = 32;
const MAX_EQUALITIES = 6;

const ANY_EVENT: readonly Guard[] = [{ equalities: [], sufficient: false }];

export function guardsOf(condition: Condition): readonly Guard[] {
  switch (condition.type) {
    case 'and':
      return condition.conditions.map(guardsOf).reduce(both);
    case 'or':
      return condition.conditions.flatMap(guardsOf);
    case 'historical':
      return ANY_EVENT;
    case 'matcher': {
      const { key, read, matcher, operands } = condition;
      if (matcher !== 'eq' || key === '~cachebust') return ANY_EVENT;
      return operands.map(({ kind, value }) => ({
        equalities: [{ probe: `${kind} ${key}`, read, kind, value }],
        sufficient: true,
      }));
    }
  }
}

function both(left: readonly Guard[], right: readonly Guard[]): readonly Guard[] {
  if (left.length * right.length > Math.max(MAX_PRODUCT, left.length, right.length))
    return both(left, ANY_EVENT);
  return left.flatMap((a) =>
    right.map((b) => {
      const all = [...a.equalities, ...b.equalities];
      return {
        equalities: all.slice(0, MAX_EQUALITIES),
        sufficient: a.sufficient && b.sufficient && all.length <= MAX_EQUALITIES,
      };
    }),
  );
}
