import type { Clock, ExtensionStorage, Fetch, Logger } from '../../core/index.js';

/** What a source works with. Each attempt to load gets its own. */
export interface SourceContext {
  /** The hub's clock. Poll with `background` timers, and cancel them when `signal` aborts. */
  readonly clock: Clock;
  /** The hub's `fetch`. */
  readonly fetch: Fetch;
  /** For a cache. All sources share it, so put what identifies yours in the key. */
  readonly storage: ExtensionStorage;
  /** Configuration's log. */
  readonly log: Logger;
  /** Aborts when this attempt fails, is refreshed or replaced, or the extension goes. */
  readonly signal: AbortSignal;
  /** Makes this the base configuration. Call it as often as needed; after `signal` aborts it does nothing. */
  readonly push: (configuration: object) => void;
  /** Ends this attempt as a rejection does: the error is reported, and the load retried. */
  readonly fail: (error: unknown) => void;
}

/**
 * Returns a configuration, or a promise of one. To follow changes it goes on calling `context.push`, and may
 * then return nothing. A throw or a rejection is reported, and the loader is called again after a back-off.
 */
export type ConfigurationLoader = (context: SourceContext) => unknown;

/** A loader with a name and, if it likes, a cache. */
export interface ConfigurationSource {
  /** What diagnoses call it, as in "loading from …". */
  readonly name?: string;
  /** See {@link ConfigurationLoader}. */
  load(context: SourceContext): unknown;
  /** The last configuration it stored, if any. Used at start-up and when a first load fails; no network. */
  cached?(context: Pick<SourceContext, 'storage' | 'log'>): Promise<object | undefined>;
}
