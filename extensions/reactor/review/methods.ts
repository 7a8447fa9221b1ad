// The review methods that the client adds to its groups.

import type { CallOptions } from '../http/api.js';
import type { Library } from '../resources/index.js';
import type { ComprehensiveUpstreamChain, UpstreamChain } from './chain.js';
import type { LibraryComparison } from './comparison.js';
import type { ComprehensiveResource } from './comprehensive.js';
import type { LibraryWithResources } from './library-with-resources.js';
import type { ResourceOrId } from './resource-set.js';
import type { Revision } from './revision.js';
import type { LibrarySnapshot } from './snapshot.js';

/** Options of a call about a library. */
export interface ReviewOptions extends CallOptions {
  /** By default the library's own. A library of another property is refused. */
  readonly propertyId?: string;
}

/** Options of a call about one resource in a library. */
export interface ChainOptions extends ReviewOptions {
  /** The library to start from. */
  readonly libraryId: string;
  /** Such as `rules`. If given, a resource of another type is refused. */
  readonly resourceType?: string;
}

/** The review methods of `client.libraries`. */
export interface LibraryReview {
  /** A library with its own changes. */
  findWithResources(libraryId: string, options?: CallOptions): Promise<LibraryWithResources>;
  /** The libraries between this one and production, nearest first. Empty for a published one. */
  upstreamLibraries(libraryId: string, options?: ReviewOptions): Promise<Library[]>;
  /** A library laid over all that it inherits. Costs a request for each rule revision not yet cached. */
  findSnapshot(libraryId: string, options?: ReviewOptions): Promise<LibrarySnapshot>;
  /** A library's own changes, with their rule components. */
  findDirectSnapshot(libraryId: string, options?: ReviewOptions): Promise<LibrarySnapshot>;
  /** See {@link ResourceReview.upstreamChain}. */
  upstreamChainForResource(resourceOrId: ResourceOrId, options: ChainOptions): Promise<UpstreamChain>;
  /** See {@link ResourceReview.comprehensiveUpstreamChain}. */
  comprehensiveUpstreamChainForResource(
    resourceOrId: ResourceOrId,
    options: ChainOptions,
  ): Promise<ComprehensiveUpstreamChain>;
  /** Compares by content. Components are fetched only for rules whose revision differs. */
  compare(libraryId: string, baselineLibraryId: string, options?: ReviewOptions): Promise<LibraryComparison>;
}

/** The review methods of `client.rules`, `client.dataElements` and `client.extensions`. */
export interface ResourceReview<T extends ComprehensiveResource> {
  /** The resource as a library has or inherits it. Throws `ResourceNotFoundError` if it does neither. */
  findComprehensive(resourceOrId: ResourceOrId, options: ChainOptions): Promise<T>;
  /** Which upstream libraries change the resource. Production stands for every publish so far. */
  upstreamChain(resourceOrId: ResourceOrId, options: ChainOptions): Promise<UpstreamChain>;
  /** The resource and its associated records, as each upstream library has or inherits them. */
  comprehensiveUpstreamChain(
    resourceOrId: ResourceOrId,
    options: ChainOptions,
  ): Promise<ComprehensiveUpstreamChain<T>>;
}

/** `client.revisions`. */
export interface RevisionReview {
  /** A revision of a rule, rule component, data element or extension. It is fetched once. */
  find(revisionId: string, options?: CallOptions): Promise<Revision>;
}

/** The review methods of `client.environments`. */
export interface EnvironmentReview {
  /** What an environment serves: its newest succeeded build, or `null` if it has none. */
  findSnapshot(environmentId: string, options?: CallOptions): Promise<LibrarySnapshot | null>;
}

/** The review methods of `client.builds`. */
export interface BuildReview {
  /** Everything in a build, with rule components. */
  findSnapshot(buildId: string, options?: CallOptions): Promise<LibrarySnapshot>;
}
