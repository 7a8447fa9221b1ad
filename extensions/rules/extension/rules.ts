import { Extension, VERSION } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import { compileRules } from '../engine/compile-rules.js';
import { answerRequests } from './answers.js';
import { RULES_API_TYPE, RULES_NAME } from './contract.js';
import { type RulesInput, unpacked } from './rules-file.js';
import { Runner } from './runner.js';
import { Sources } from './sources.js';
import { StoredHistory } from './stored-history.js';

/** Options of `Rules.with`. */
export interface RulesOptions {
  /** The rules to run. Without them, it follows ReactorSync's mobile property or configuration's `rules.url`. */
  readonly rules?: RulesInput;
  /** How many events are kept for the first rules to act on: the first 1,000 by default. */
  readonly maxEarlyEvents?: number;
  /** How many occurrences event history keeps: 10,000 by default, and 100,000 at most. */
  readonly maxHistoryEntries?: number;
}

/**
 * Runs mobile rules on every event before listeners get it, and keeps event history. Apps and other
 * extensions call it through {@link RulesApi}.
 *
 * @example
 * await hub.registerExtensions([Rules.with({ rules })]);
 */
export class Rules extends Extension<RulesOptions> {
  /** {@link RULES_NAME}. */
  readonly name: string = RULES_NAME;
  /** Its name in the hub's own state. */
  override readonly friendlyName: string = 'Rules';
  /** The package's version. */
  override readonly version: string = VERSION;

  #history: StoredHistory | undefined;
  #sources: Sources | undefined;

  /** Reads history and cached rules, without waiting for the network. Bad `rules` fail the registration. */
  override async onRegistered(): Promise<void> {
    const { api } = this;
    const { rules, maxEarlyEvents = 1000, maxHistoryEntries = 10_000 } = this.options;
    requireArgument(
      Number.isInteger(maxEarlyEvents) && maxEarlyEvents >= 0,
      'The maxEarlyEvents of Rules must be a whole number, 0 or more.',
    );
    requireArgument(maxHistoryEntries <= 100_000, 'The maxHistoryEntries of Rules must be 100,000 at most.');
    const given = rules === undefined ? undefined : compileRules(unpacked(rules));

    const history = (this.#history = new StoredHistory(api, maxHistoryEntries));
    const runner = new Runner(api, history, maxEarlyEvents);
    const sources = (this.#sources = new Sources(api, runner));
    // On a running hub, events pass while storage is read.
    let isReady = false;
    api.registerPreprocessor((event) => {
      if (event.type === RULES_API_TYPE) return event;
      if (isReady) sources.before(event);
      return runner.process(event);
    });
    answerRequests(api, { runner, sources, history });

    await history.restore();
    if (given) sources.give(given, 'options');
    else await sources.start();
    isReady = true;
  }

  /** Cancels any retry, and finishes writing event history. */
  override async onUnregistered(): Promise<void> {
    this.#sources?.close();
    await this.#history?.saved();
  }
}
