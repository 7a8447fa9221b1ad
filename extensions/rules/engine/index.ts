export {
  type CompiledRules,
  compileRules,
  type Consequence,
  type MatchedConsequence,
} from './compile-rules.js';
export type { HistoryReader, RuleContext, RuleEvent } from './context.js';
export type { FailedCondition, RuleExplanation } from './explain.js';
export { mergeEventData } from './merge.js';
