// Has Rules explain each event, but only while it is registered and the inspector answers: explaining
// tries every rule on every event.

import type { Event, EventData, ExtensionApi } from '../../../core/index.js';
import type { Recordable, Recorder } from '../../../core/recording/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import { type EventExplanation, RULES_NAME, RulesApi } from '../../rules/index.js';
import { redactRules } from './redact-rules.js';

/** An explanation that comes later than this many events has all its values redacted. */
const REMEMBERED_EVENTS = 10_000;

const isListOf = (list: unknown, check: (item: EventData) => boolean): boolean =>
  Array.isArray(list) && list.every((item) => isRecord(item) && check(item));
const isFailure = ({ key, values, events = [] }: EventData): boolean =>
  typeof key === 'string' && Array.isArray(values) && isListOf(events, () => true);

/** Anybody can dispatch an event of that type. */
const isExplanation = (data: unknown): data is EventExplanation =>
  isRecord(data) &&
  typeof data.eventNumber === 'number' &&
  isListOf(data.rules, ({ failures }) => isListOf(failures, isFailure));

export class Explanations {
  readonly #api: ExtensionApi;
  readonly #recorder: Recorder;
  /** Only when redacting. */
  readonly #events: Map<number, Event> | undefined;
  #hasRules: boolean;
  #isAllowed = true;
  #stop: (() => void) | undefined;

  constructor(api: ExtensionApi, hub: Recordable, recorder: Recorder, isRedacting: boolean) {
    this.#api = api;
    this.#recorder = recorder;
    this.#events = isRedacting ? new Map() : undefined;
    this.#hasRules = api.getSharedState(RULES_NAME) !== null;
    hub.on('trace', (trace) => {
      if (trace.kind === 'dispatch') this.#remember(trace.event);
      if ((trace.kind === 'registered' || trace.kind === 'unregistered') && trace.extension === RULES_NAME) {
        this.#hasRules = trace.kind === 'registered';
        this.#update();
      }
    });
    this.#update();
  }

  allow(isAllowed: boolean): void {
    this.#isAllowed = isAllowed;
    this.#update();
  }

  #update(): void {
    if (this.#hasRules && this.#isAllowed) {
      this.#stop ??= new RulesApi(this.#api).watch((explanation) => this.#add(explanation));
      return;
    }
    this.#stop?.();
    this.#stop = undefined;
    this.#events?.clear();
  }

  #remember(event: Event): void {
    const events = this.#events;
    if (!events || !this.#stop) return;
    events.set(event.number as number, event);
    if (events.size > REMEMBERED_EVENTS) events.delete(events.keys().next().value as number);
  }

  #add(explanation: unknown): void {
    if (!isExplanation(explanation)) return;
    const { eventNumber: number, rules } = explanation;
    const event = this.#events?.get(number);
    this.#events?.delete(number);
    this.#recorder.annotate('rules', (redact) => ({
      number,
      rules: this.#events ? redactRules(rules, redact, this.#api, event) : rules,
    }));
  }
}
