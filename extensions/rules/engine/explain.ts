// Says why a rule does not match. It scans plainly, without the index.

import type { EventData } from '../../../core/index.js';
import { type Condition, type MatcherCondition, searchHistory } from './conditions.js';
import type { Scope } from './context.js';
import { coerce, compare, matches } from './matchers.js';
import type { Rule } from './parse.js';

/** A matcher or historical condition that kept a rule from matching. */
export interface FailedCondition {
  /** Where it is in the file, such as `rules[2].condition.definition.conditions[0]`. */
  readonly path: string;
  /** The matcher's key, or `history(any)`, `history(ordered)` or `history(mostRecent)`. */
  readonly key: string;
  /** Such as `eq`. */
  readonly matcher: string;
  /** What the rule compares with. */
  readonly values: readonly unknown[];
  /** What was found, before any conversion. `null` if nothing. */
  readonly actual: unknown;
  /**
   * - `missing`: the key has no value.
   * - `wrong-type`: its value cannot be read as the type of the rule's values.
   * - `never-holds`: `ex` or `nx` has values, or another matcher has none.
   * - `mismatch`: the comparison is false.
   */
  readonly reason: 'missing' | 'wrong-type' | 'never-holds' | 'mismatch';
  /** What a historical condition searched for. */
  readonly events?: readonly EventData[];
}

/** How one rule fared against one event. */
export interface RuleExplanation {
  /** The rule's position in the file, from 0. */
  readonly rule: number;
  /** Whether its condition holds. */
  readonly matched: boolean;
  /** Its consequences, matched or not. Rules have no names, so these identify it. */
  readonly consequences: readonly {
    /** The consequence's id. */
    readonly id: string;
    /** The consequence's type. */
    readonly type: string;
  }[];
  /** Every failed condition that is not made up for by another branch of an `or`. Empty on a match. */
  readonly failures: readonly FailedCondition[];
}

export function explainRule({ index, condition, consequences }: Rule, scope: Scope): RuleExplanation {
  const failures = failuresOf(condition, scope);
  return {
    rule: index,
    matched: failures.length === 0,
    consequences: consequences.map(({ id, type }) => ({ id, type })),
    failures,
  };
}

function failuresOf(condition: Condition, scope: Scope): FailedCondition[] {
  if (condition.type === 'matcher') {
    const { path, key, matcher, values, operands } = condition;
    const actual = condition.read(scope);
    if (matches(matcher, actual, operands)) return [];
    return [{ path, key, matcher, values, actual: actual ?? null, reason: reasonFor(condition, actual) }];
  }
  if (condition.type === 'historical') {
    const { path, searchType, matcher, value, events } = condition;
    const actual = searchHistory(condition, scope);
    if (compare(matcher, actual, value)) return [];
    return [
      { path, key: `history(${searchType})`, matcher, values: [value], actual, reason: 'mismatch', events },
    ];
  }
  const branches = condition.conditions.map((inner) => failuresOf(inner, scope));
  return condition.type === 'or' && branches.some(({ length }) => length === 0) ? [] : branches.flat();
}

function reasonFor({ matcher, operands }: MatcherCondition, actual: unknown): FailedCondition['reason'] {
  const takesValues = matcher !== 'ex' && matcher !== 'nx';
  if (takesValues !== operands.some(({ value }) => value !== null)) return 'never-holds';
  if (actual === undefined) return 'missing';
  return takesValues && operands.every(({ kind }) => coerce(kind, actual) === undefined)
    ? 'wrong-type'
    : 'mismatch';
}
