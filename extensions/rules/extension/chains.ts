// Events that rules send go through the rules too. Each remembers its descent, so that every chain ends.

import { type Event, HubError } from '../../../core/index.js';
import { quote } from '../../../core/toolkit/index.js';
import type { MatchedConsequence } from '../engine/compile-rules.js';

/** A few rules that all match each other's consequences would otherwise fire in every possible order. */
const MOST_DESCENDANTS = 1000;

export interface Descent {
  /** The places of the rules that led to the event. */
  readonly rules: readonly number[];
  /** Whether a `dispatch` consequence made it. */
  readonly isDispatched: boolean;
  /** Shared by all that came of one ordinary event. */
  readonly family: { size: number };
}

export class Chains {
  readonly #report: (error: HubError, event: Event) => void;
  /** By event id, since an earlier preprocessor may pass on a copy. */
  readonly #descents = new Map<string, Descent>();
  readonly #reported = new Set<number | 'family'>();

  constructor(report: (error: HubError, event: Event) => void) {
    this.#report = report;
  }

  /** New rules deserve new reports. */
  forgetReports(): void {
    this.#reported.clear();
  }

  /** The descent of an event that rules sent. It is given out once. */
  take(event: Event): Descent | undefined {
    if (event.parentId === null || this.#descents.size === 0) return undefined;
    const descent = this.#descents.get(event.id);
    this.#descents.delete(event.id);
    return descent;
  }

  /** Whether a consequence may run for an event that rules sent. */
  allows({ rule, id, type }: MatchedConsequence, event: Event, descent: Descent): boolean {
    // As on Android, a dispatched event gets every consequence but another dispatch.
    if (descent.isDispatched && type !== 'dispatch') return true;
    if (!descent.rules.includes(rule)) return !descent.isDispatched;
    const message = `rules[${rule}] matches an event that it caused, so its consequence ${quote(id)} was stopped.`;
    this.#reportOnce(rule, message, event);
    return false;
  }

  /** Notes that a consequence sends `event`, unless its chain has grown too large. */
  admit(
    event: Event,
    { rule, type }: MatchedConsequence,
    from: Descent | undefined,
    family: Descent['family'],
  ): boolean {
    if (from && ++family.size > MOST_DESCENDANTS) {
      const message = `Rules that match each other's consequences, rules[${rule}] among them, were stopped after ${MOST_DESCENDANTS} events.`;
      this.#reportOnce('family', message, event);
      return false;
    }
    const rules = [...(from?.rules ?? []), rule];
    this.#descents.set(event.id, { rules, isDispatched: type === 'dispatch', family });
    return true;
  }

  #reportOnce(key: number | 'family', message: string, event: Event): void {
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    this.#report(new HubError('RULE_LOOP', `${message} Add conditions on ~type and ~source.`), event);
  }
}
