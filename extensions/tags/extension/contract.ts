import { defineEvent, type EventDefinition } from '../../../core/index.js';

/** The name under which {@link Tags} registers. */
export const TAGS_NAME = 'eventhub.tags';

/** How a rule ended. */
export interface TagsOutcome {
  /** The rule's id. */
  readonly ruleId: string;
  /** The rule's name. */
  readonly ruleName: string | null;
  /** The web engine reports a condition that throws as `condition_not_met`. */
  readonly status: 'success' | 'condition_not_met' | 'failed';
  /** Only for an edge rule that failed: why, with secrets masked. */
  readonly error?: string;
}

/** Dispatched each time a rule ends. It never triggers a rule. */
export const TagsRuleOutcome: EventDefinition<TagsOutcome, null> = /* @__PURE__ */ defineEvent({
  name: 'Tags rule outcome',
  type: 'eventhub.eventType.tags',
  source: 'eventhub.eventSource.ruleOutcome',
});
