import type { EventData } from '../../../core/index.js';
import { isRecord, requireArgument } from '../../../core/toolkit/index.js';
import { type RuleContext, type RuleEvent, Scope } from './context.js';
import { explainRule, type RuleExplanation } from './explain.js';
import { parseRules } from './parse.js';
import { Place } from './place.js';
import { RuleIndex } from './rule-index.js';

/** What a matching rule asks for. */
export interface Consequence {
  /** As in the file. */
  readonly id: string;
  /** Such as `add`, `mod`, `dispatch`, `schema` or `pb`. */
  readonly type: string;
  /** With its tokens replaced. Parts without tokens are frozen, and shared between events. */
  readonly detail: EventData;
}

/** A consequence, and where it came from. */
export interface MatchedConsequence extends Consequence {
  /** The position of its rule in the file, from 0. */
  readonly rule: number;
  /** The detail as written, which tells the author's text from an event's. */
  readonly template: EventData;
  /** The rule's `meta`, if it has one. */
  readonly meta: EventData | undefined;
}

/** A checked and indexed rules file. It holds no state and runs no consequence. */
export interface CompiledRules {
  /** How many rules there are. */
  readonly size: number;
  /** One sentence, with its path, for each condition that was skipped inside a group. */
  readonly warnings: readonly string[];
  /** The consequences of every rule that matches, in file order. */
  evaluate(event: RuleEvent, context?: RuleContext): Consequence[];
  /** As `evaluate`, with the origin of each consequence. */
  match(event: RuleEvent, context?: RuleContext): MatchedConsequence[];
  /** For each rule, whether it matches, and if not, which conditions failed on what values. */
  explain(event: RuleEvent, context?: RuleContext): RuleExplanation[];
}

/**
 * Compiles a mobile `rules.json`.
 *
 * @param json - Parsed JSON, its text, or its bytes. Only text and bytes can tell `2.0` from `2`.
 * @param fileName - What errors call the input.
 * @throws `INVALID_RULES` with the rule and path at fault, `INVALID_JSON` or `INVALID_ENCODING`.
 */
export function compileRules(json: unknown, fileName = 'rules.json'): CompiledRules {
  const { rules, warnings } = parseRules(Place.of(json, fileName));
  const index = new RuleIndex(rules);
  return {
    size: rules.length,
    warnings,
    evaluate(event, context) {
      const scope = scopeOf(event, context);
      const results: Consequence[] = [];
      for (const { consequences } of index.matching(scope)) {
        for (const { id, type, render } of consequences) results.push({ id, type, detail: render(scope) });
      }
      return results;
    },
    match(event, context) {
      const scope = scopeOf(event, context);
      const results: MatchedConsequence[] = [];
      for (const { index: rule, consequences, meta } of index.matching(scope)) {
        for (const { id, type, render, template } of consequences) {
          results.push({ id, type, detail: render(scope), rule, template, meta });
        }
      }
      return results;
    },
    explain(event, context) {
      const scope = scopeOf(event, context);
      return rules.map((rule) => explainRule(rule, scope));
    },
  };
}

function scopeOf(event: RuleEvent, context: RuleContext | undefined): Scope {
  requireArgument(
    isRecord(event) && typeof event.type === 'string' && typeof event.source === 'string',
    'Rules are evaluated against an event: pass { type, source, data }, with type and source as strings.',
  );
  return new Scope(event, context ?? {});
}
