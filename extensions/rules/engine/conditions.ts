// A rule's condition as a checked tree, and its plain evaluation.

import type { EventData } from '../../../core/index.js';
import type { HistoryReader, Scope } from './context.js';
import type { Reader } from './keys.js';
import { compare, type Matcher, matches, type Operand } from './matchers.js';

export interface GroupCondition {
  readonly type: 'and' | 'or';
  readonly conditions: readonly Condition[];
}

export interface MatcherCondition {
  readonly type: 'matcher';
  readonly path: string;
  readonly key: string;
  readonly read: Reader;
  readonly matcher: Matcher;
  /** As written, for explanations. */
  readonly values: readonly unknown[];
  readonly operands: readonly Operand[];
}

export interface HistoricalCondition {
  readonly type: 'historical';
  readonly path: string;
  readonly searchType: 'any' | 'ordered' | 'mostRecent';
  readonly events: readonly EventData[];
  readonly from: number;
  /** `undefined` is now. */
  readonly to: number | undefined;
  readonly matcher: Matcher;
  readonly value: number;
}

export type Condition = GroupCondition | MatcherCondition | HistoricalCondition;

const EMPTY_HISTORY: HistoryReader = { query: () => ({ count: 0 }) };

export function holds(condition: Condition, scope: Scope): boolean {
  switch (condition.type) {
    case 'and':
      return condition.conditions.every((inner) => holds(inner, scope));
    case 'or':
      return condition.conditions.some((inner) => holds(inner, scope));
    case 'matcher':
      return matches(condition.matcher, condition.read(scope), condition.operands);
    case 'historical':
      return compare(condition.matcher, searchHistory(condition, scope), condition.value);
  }
}

/** The number that a historical condition compares. A store that fails gives -1, as on Android. */
export function searchHistory(condition: HistoricalCondition, scope: Scope): number {
  try {
    return search(condition, scope.context.history ?? EMPTY_HISTORY, condition.to ?? scope.now());
  } catch {
    return -1;
  }
}

function search(
  { searchType, events, from }: HistoricalCondition,
  history: HistoryReader,
  to: number,
): number {
  if (searchType === 'ordered') {
    let start = from;
    for (const data of events) {
      const { count, oldest } = history.query(data, start, to);
      if (count === 0) return 0;
      start = oldest ?? start;
    }
    return 1;
  }
  const results = events.map((data) => history.query(data, from, to));
  if (searchType === 'any') return results.reduce((sum, { count }) => sum + count, 0);
  const times = results.map(({ count, newest }) => (count > 0 ? (newest ?? 0) : -Infinity));
  const latest = times.reduce((a, b) => Math.max(a, b), -Infinity);
  return latest === -Infinity ? -1 : times.indexOf(latest);
}
