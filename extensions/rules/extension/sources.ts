// Decides whose rules are in force: given ones, else those of a synced mobile property, else `rules.url`.

import { type Event, EventSource, EventType, type ExtensionApi } from '../../../core/index.js';
import { CONFIGURATION_NAME } from '../../configuration/index.js';
import type { REACTOR_SYNC_NAME, ReactorSnapshot } from '../../reactor/index.js';
import { type CompiledRules, compileRules } from '../engine/compile-rules.js';
import { rulesFromSnapshot } from './from-snapshot.js';
import type { Runner } from './runner.js';
import { UrlSource } from './url-source.js';

// Importing the value would put the Reactor client in every app. The type keeps the two the same.
const REACTOR_SYNC: typeof REACTOR_SYNC_NAME = 'eventhub.reactor-sync';

export class Sources {
  readonly #api: ExtensionApi;
  readonly #runner: Runner;
  readonly #url: UrlSource;
  #isGiven = false;
  #hasLooked = false;
  #snapshot: ReactorSnapshot | undefined;

  constructor(api: ExtensionApi, runner: Runner) {
    this.#api = api;
    this.#runner = runner;
    this.#url = new UrlSource(api, (rules) => runner.use(rules, 'url'));
  }

  /** Starts from the cache, without waiting for the network. */
  async start(): Promise<void> {
    const cached = await this.#url.restore();
    if (cached && !this.#snapshot) this.#runner.use(cached, 'cache');
    this.#api.registerEventListener(EventType.HUB, EventSource.SHARED_STATE, ({ data }) => {
      if (data?.stateowner === CONFIGURATION_NAME) this.#followConfiguration();
    });
    this.#followConfiguration();
  }

  /** Puts these rules in force, and follows nothing any more. */
  give(rules: CompiledRules, origin: 'options' | 'api'): void {
    this.#isGiven = true;
    this.#url.stop();
    this.#runner.use(rules, origin);
  }

  close(): void {
    this.#url.stop();
  }

  /** Called before an event is matched, so that a stored snapshot applies from the very first. */
  before(event: Event): void {
    if (this.#isGiven) return;
    if (this.#hasLooked && (event.type !== EventType.HUB || event.data?.stateowner !== REACTOR_SYNC)) return;
    this.#hasLooked = true;
    const snapshot = this.#api.getSharedState<ReactorSnapshot>(REACTOR_SYNC)?.value;
    if (snapshot?.platform !== 'mobile' || snapshot === this.#snapshot) return;
    try {
      const file = rulesFromSnapshot(snapshot, (error) => this.#api.reportError(error));
      const rules = compileRules(file, 'The synced property');
      this.#snapshot = snapshot;
      this.#url.stop();
      this.#runner.use(rules, 'reactor');
    } catch (error) {
      this.#api.reportError(error, event);
    }
  }

  #followConfiguration(): void {
    if (this.#isGiven || this.#snapshot) return;
    this.#url.follow(this.#api.getSharedState(CONFIGURATION_NAME)?.value?.['rules.url']);
  }
}
