/**
 * Mobile rules: the engine, event history and the `Rules` extension.
 *
 * @module rules
 */

export * from './history/index.js';
export {
  type CompiledRules,
  compileRules,
  type Consequence,
  type MatchedConsequence,
} from './engine/compile-rules.js';
export type { HistoryReader, RuleContext, RuleEvent } from './engine/context.js';
export type { FailedCondition, RuleExplanation } from './engine/explain.js';
export { mergeEventData } from './engine/merge.js';
