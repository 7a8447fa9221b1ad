// The names and events through which others meet Rules.

import { defineEvent, type EventData, type EventJson, EventSource } from '../../../core/index.js';
import type { Reply } from '../../../core/toolkit/index.js';
import type { RuleExplanation } from '../engine/explain.js';
import type { HistoryResult } from '../history/index.js';

/** The name of the `Rules` extension. */
export const RULES_NAME = 'eventhub.rules';

/** The type of the events behind `RulesApi`. Rules never act on them. */
export const RULES_API_TYPE = 'eventhub.eventType.rules';

/** Where the rules in force came from. */
export type RulesOrigin = 'options' | 'cache' | 'url' | 'reactor' | 'api';

/** What the rules made of one event. */
export interface EventExplanation {
  /** The id of that event. */
  readonly eventId: string;
  /** Its number. */
  readonly eventNumber: number;
  /** For each rule, whether it matched, or why not. */
  readonly rules: readonly RuleExplanation[];
}

/** Each request's data and result. */
export interface Questions {
  explain: [data: Pick<EventJson, 'type' | 'source' | 'data'>, result: readonly RuleExplanation[]];
  replace: [data: { rules: string | object }, result: null];
  query: [data: { data: object; from?: number; to?: number }, result: HistoryResult];
  record: [data: { data: object; timestamp?: number }, result: boolean];
}

export const Ask = defineEvent<{ question: keyof Questions; data: EventData }, Reply>({
  name: 'Rules Request',
  type: RULES_API_TYPE,
  source: EventSource.REQUEST_CONTENT,
});

/** Turns explanations on under this event's id, or turns off those of the id in `stop`. */
export const Watch = defineEvent<{ stop?: string }, null>({
  name: 'Rules Watch',
  type: RULES_API_TYPE,
  source: 'eventhub.eventSource.watch',
});

export const Explained = defineEvent<EventExplanation, null>({
  name: 'Rules Explained',
  type: RULES_API_TYPE,
  source: 'eventhub.eventSource.explained',
});
