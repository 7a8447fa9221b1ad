// Runs the rules in force on each event. Until the first rules come, events are kept instead of matched,
// and the first rules are applied to them in one step: so none fires twice.

import { Event, EventSource, EventType, type ExtensionApi } from '../../../core/index.js';
import type { CompiledRules } from '../engine/compile-rules.js';
import type { RuleContext, RuleEvent } from '../engine/context.js';
import type { RuleExplanation } from '../engine/explain.js';
import { Chains } from './chains.js';
import { changed, outcomeOf } from './consequences.js';
import { Explained, type RulesOrigin } from './contract.js';
import type { StoredHistory } from './stored-history.js';

/** Android's name for the engine that runs a configuration's rules. */
const ENGINE_NAME = 'Configuration';

export class Runner {
  /** While there are any, each event's explanation is dispatched. */
  readonly watchers = new Set<string>();
  readonly #api: ExtensionApi;
  readonly #history: StoredHistory;
  readonly #maxEarlyEvents: number;
  readonly #chains: Chains;
  readonly #early: Event[] = [];
  #missed = 0;
  #rules: CompiledRules | undefined;

  constructor(api: ExtensionApi, history: StoredHistory, maxEarlyEvents: number) {
    this.#api = api;
    this.#history = history;
    this.#maxEarlyEvents = maxEarlyEvents;
    this.#chains = new Chains((error, event) => api.reportError(error, event));
  }

  use(rules: CompiledRules, origin: RulesOrigin): void {
    const isFirst = !this.#rules;
    this.#rules = rules;
    this.#chains.forgetReports();
    for (const warning of rules.warnings) this.#api.log.warn(warning);
    const data = { name: ENGINE_NAME, origin };
    this.#api.dispatch(new Event(ENGINE_NAME, EventType.RULES_ENGINE, EventSource.REQUEST_RESET, data));
    if (isFirst) this.#catchUp();
  }

  /** Returns the event that listeners get. */
  process(event: Event): Event {
    let result = event;
    if (this.#rules) result = this.#run(this.#rules, event);
    else if (this.#early.length < this.#maxEarlyEvents) this.#early.push(event);
    else this.#missed++;
    if (result.mask) this.#history.record(result.data, result.timestamp, result.mask);
    return result;
  }

  /** Explains `event` against the shared states at `at`. */
  explain(event: RuleEvent, at: Event): readonly RuleExplanation[] {
    return this.#rules?.explain(event, this.#contextAt(at)) ?? [];
  }

  #catchUp(): void {
    const early = this.#early.splice(0);
    this.#history.rewind(early);
    for (const event of early) this.#contain(event, () => this.process(event));
    if (this.#missed === 0) return;
    this.#api.log.warn(
      `${this.#missed} events came too long before the first rules, and get no consequences. ` +
        `Raise maxEarlyEvents, which is ${this.#maxEarlyEvents}.`,
    );
  }

  #run(rules: CompiledRules, original: Event): Event {
    const descent = this.#chains.take(original);
    if (this.watchers.size > 0) this.#contain(original, () => this.#announce(original));
    const family = descent?.family ?? { size: 0 };
    let event = original;
    for (const match of rules.match(original, this.#contextAt(original))) {
      if (descent && !this.#chains.allows(match, original, descent)) continue;
      this.#contain(original, () => {
        if (match.type === 'add' || match.type === 'mod') {
          event = changed(event, match, match.type);
          return;
        }
        const outcome = outcomeOf(match, event, this.#history);
        if (outcome && this.#chains.admit(outcome, match, descent, family)) this.#api.dispatch(outcome);
      });
    }
    return event;
  }

  #announce(event: Event): void {
    const rules = this.explain(event, event);
    const explanation = { eventId: event.id, eventNumber: event.number as number, rules };
    this.#api.dispatch(Explained.create(explanation, { parent: event }));
  }

  #contextAt(event: Event): RuleContext {
    const api = this.#api;
    return {
      state: (owner) => api.getSharedState(owner, event)?.value ?? undefined,
      history: this.#history.current,
      now: api.clock.now(),
    };
  }

  /** One consequence that fails does not cost the others theirs. */
  #contain(event: Event, step: () => unknown): void {
    try {
      step();
    } catch (error) {
      this.#api.reportError(error, event);
    }
  }
}
