import { type HubAccess, HubError, type RequestOptions } from '../../../core/index.js';
import { isRecord, requireArgument } from '../../../core/toolkit/index.js';
import type { RuleEvent } from '../engine/context.js';
import type { RuleExplanation } from '../engine/explain.js';
import type { HistoryResult } from '../history/index.js';
import { Ask, type EventExplanation, Explained, type Questions, Watch } from './contract.js';
import { type RulesInput, unpacked } from './rules-file.js';
import { Rules } from './rules.js';

/** Calls to {@link Rules}. Each is an event, so it takes effect in order with the caller's other events. */
export class RulesApi {
  /** The extension to register. */
  static readonly EXTENSION: typeof Rules = Rules;

  readonly #hub: HubAccess;

  /** Takes a hub, or an extension's `api`. */
  constructor(hub: HubAccess) {
    requireArgument(
      typeof (hub as HubAccess | undefined)?.dispatch === 'function',
      'RulesApi needs a hub: new RulesApi(hub).',
    );
    this.#hub = hub;
  }

  /** What each rule in force would make of `event` now, with the live states and history. It runs nothing. */
  async explain(event: RuleEvent, options?: RequestOptions): Promise<readonly RuleExplanation[]> {
    requireArgument(isRecord(event), 'explain needs an event.');
    const { type, source, data = null } = event;
    return this.#ask('explain', { type, source, data }, options);
  }

  /**
   * Puts these rules in force until the next call or run; `rules.url` and ReactorSync are no longer followed.
   * A bad file rejects, and changes nothing.
   */
  async replaceRules(rules: RulesInput, options?: RequestOptions): Promise<void> {
    await this.#ask('replace', { rules: unpacked(rules) }, options);
  }

  /** The occurrences of exactly `data` in event history, between two times that both count. By default, all. */
  queryHistory(data: object, from?: number, to?: number): Promise<HistoryResult> {
    return this.#ask('query', { data, from, to });
  }

  /** Adds to event history without an event, by default at this moment. `false` if `data` has no value. */
  recordHistory(data: object, timestamp?: number): Promise<boolean> {
    return this.#ask('record', { data, timestamp });
  }

  /**
   * Tells `listener`, for each event from now on, which rules matched and why the others did not. While
   * anyone watches, every rule is tried on every event.
   *
   * @returns A function that stops this.
   */
  watch(listener: (explanation: EventExplanation) => unknown): () => void {
    requireArgument(typeof listener === 'function', 'watch needs a function.');
    const hub = this.#hub;
    const start = Watch.create({});
    hub.dispatch(start);
    const stopListening = hub.registerEventListener(Explained, ({ data }) => listener(data));
    let isWatching = true;
    const stop = (): void => {
      if (!isWatching) return;
      isWatching = false;
      stopListening();
      try {
        hub.dispatch(Watch.create({ stop: start.id }));
      } catch (error) {
        if (!(error instanceof HubError && error.code === 'SHUT_DOWN')) throw error;
      }
    };
    const cancel = hub.onClose(stop);
    return () => {
      cancel();
      stop();
    };
  }

  async #ask<Question extends keyof Questions>(
    question: Question,
    data: Questions[Question][0],
    options?: RequestOptions,
  ): Promise<Questions[Question][1]> {
    const { data: reply } = await this.#hub.request(Ask.create({ question, data }), options);
    if ('result' in reply) return reply.result as Questions[Question][1];
    throw new HubError(reply.error.code, reply.error.message);
  }
}
