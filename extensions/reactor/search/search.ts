import type { ReactorApi, ResourceList } from '../http/api.js';
import { firstSightings, lazyList } from '../http/lazy-list.js';
import { checkLimit, LARGEST_PAGE, rowsIn } from '../http/paginator.js';
import type { Fields, Resource } from '../resources/index.js';
import { matchesExactly, searchBody, type SearchRequest } from './query.js';

/** One page of hits, of mixed types. It can be iterated. */
export class SearchResults implements Iterable<Resource> {
  /** Typed resources, revisions among them. A score, if sent, is in each one's `meta.match_score`. */
  readonly results: readonly Resource[];
  /** The reply's own `meta`. */
  readonly meta: Fields;

  /** Made by `client.search.perform`. */
  constructor(results: readonly Resource[], meta: Fields = {}) {
    this.results = results;
    this.meta = meta;
  }

  /** The service's count over all pages, before `exact` drops any. */
  get totalHits(): number {
    return typeof this.meta.total_hits === 'number' ? this.meta.total_hits : this.results.length;
  }

  /** The hits of this page. */
  [Symbol.iterator](): Iterator<Resource> {
    return this.results[Symbol.iterator]();
  }
}

/** Options of {@link SearchEndpoint.all}. */
export interface SearchAllRequest extends SearchRequest {
  /** Stop after this many hits. */
  readonly limit?: number;
}

/** `client.search`. */
export interface SearchEndpoint {
  /** One page of hits. */
  perform(request: SearchRequest): Promise<SearchResults>;
  /** The hits of every page. */
  all(request: SearchAllRequest): ResourceList;
}

export function createSearch(api: ReactorApi): SearchEndpoint {
  const fetchPage = async (request: SearchRequest): Promise<SearchResults> => {
    const body = searchBody(request);
    const document = await api.document('POST', '/search', {
      body,
      signal: request.signal,
      repeatable: true,
    });
    return new SearchResults(rowsIn(document, '/search'), document?.meta);
  };

  async function* pages(request: SearchAllRequest): AsyncGenerator<Resource[]> {
    const unseen = firstSightings();
    const { size = LARGEST_PAGE } = { ...request };
    let { from = 0, limit: wanted = Infinity } = { ...request };
    checkLimit(wanted);
    while (wanted > 0) {
      const { results, meta } = await fetchPage({ ...request, from, size });
      const fresh = unseen(results);
      const hits = fresh.filter((hit) => matchesExactly(hit, request)).slice(0, wanted);
      yield hits;
      wanted -= hits.length;
      from += results.length;
      if (fresh.length === 0 || from >= Number(meta.total_hits)) return;
    }
  }

  return {
    all: (request) => lazyList(() => pages(request)),
    async perform(request) {
      const { results, meta } = await fetchPage(request);
      return new SearchResults(
        results.filter((hit) => matchesExactly(hit, request)),
        meta,
      );
    },
  };
}
