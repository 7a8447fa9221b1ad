import type { HubAccess, RequestOptions } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import { ReactorError } from '../errors.js';
import { parseResource } from '../resources/index.js';
import { SearchResults } from '../search/search.js';
import type { SyncChange } from './changes.js';
import { Ask, type ChainSummary, type Impact, type PropertySearch, type Questions } from './contract.js';
import { ReactorChanged, type ReactorChange } from './contract.js';
import { ReactorSync } from './reactor-sync.js';
import type { ReactorSnapshot } from './snapshot.js';

const DEFAULT_TIMEOUT = 60_000;

/** Options of {@link ReactorSyncApi.refresh}. */
export interface RefreshOptions extends RequestOptions {
  /** Loads even if the poll finds nothing new. */
  readonly force?: boolean;
}

/** Options of {@link ReactorSyncApi.upstreamChain}. */
export interface SyncChainOptions extends RequestOptions {
  /** The library to start from. By default, that of the snapshot. */
  readonly libraryId?: string;
}

/**
 * An app's calls to {@link ReactorSync}. Each times out after 60 s by default. A failure in the extension
 * comes back as a `ReactorError` with its `code`, `status` and message.
 */
export class ReactorSyncApi {
  /** The extension to register. */
  static readonly EXTENSION: typeof ReactorSync = ReactorSync;

  readonly #hub: HubAccess;

  /** Takes a hub, or an extension's `api`. */
  constructor(hub: HubAccess) {
    requireArgument(
      typeof (hub as HubAccess | undefined)?.request === 'function',
      'ReactorSyncApi needs a hub: new ReactorSyncApi(hub).',
    );
    this.#hub = hub;
  }

  /** The snapshot. Waits for the first load, and rejects if there is no snapshot and loading fails. */
  getSnapshot(options?: RequestOptions): Promise<ReactorSnapshot> {
    return this.#ask('snapshot', {}, options);
  }

  /** Polls now, and gives what changed. If that fails it rejects, and the snapshot stays. */
  async refresh(options?: RefreshOptions): Promise<readonly SyncChange[]> {
    return (await this.#ask('refresh', { force: options?.force }, options)).changes;
  }

  /**
   * Calls `listener` with the data of each {@link ReactorChanged}.
   *
   * @returns A function that removes the listener.
   */
  onChange(listener: (change: ReactorChange) => unknown): () => void {
    requireArgument(typeof listener === 'function', 'onChange needs a function.');
    return this.#hub.registerEventListener(ReactorChanged, (event) => listener(event.data));
  }

  /** One page of the service's search, within the property. A string is looked for in every attribute. */
  async search(search: PropertySearch | string, options?: RequestOptions): Promise<SearchResults> {
    const request = typeof search === 'string' ? { query: { 'attributes.*': search } } : search;
    const { results, meta } = await this.#ask('search', request, options);
    return new SearchResults(results.map(parseResource), meta);
  }

  /** Asks the service what each upstream library has of a rule, data element or extension. */
  upstreamChain(resourceId: string, options?: SyncChainOptions): Promise<ChainSummary> {
    return this.#ask('upstreamChain', { id: resourceId, libraryId: options?.libraryId }, options);
  }

  /** What reads a data element, given by id or name. The snapshot answers, so it works offline. */
  impact(dataElement: string, options?: RequestOptions): Promise<Impact> {
    return this.#ask('impact', { dataElement }, options);
  }

  async #ask<Name extends keyof Questions>(
    question: Name,
    data: Questions[Name][0],
    { timeout = DEFAULT_TIMEOUT, signal }: RequestOptions = {},
  ): Promise<Questions[Name][1]> {
    const { data: reply } = await this.#hub.request(Ask.create({ question, data }), { timeout, signal });
    if ('result' in reply) return reply.result as Questions[Name][1];
    const { code, message, status } = reply.error;
    throw new ReactorError(code, message, { status });
  }
}
