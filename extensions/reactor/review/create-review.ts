import { quote, requireArgument } from '../../../core/toolkit/index.js';
import type { CallOptions, ReactorApi } from '../http/api.js';
import type { Build } from '../resources/index.js';
import type { ComprehensiveUpstreamChain } from './chain.js';
import type { ComprehensiveDataElement, ComprehensiveExtension } from './comprehensive.js';
import type { ComprehensiveResource, ComprehensiveRule } from './comprehensive.js';
import { FrozenStore, type RevisionCache } from './fetch/cache.js';
import { comprehensiveUpstreamChain, findComprehensive, type Target, upstreamChain } from './fetch/chains.js';
import type { Wanted } from './fetch/chains.js';
import { compare } from './fetch/compare.js';
import { changesOf, contentsOfBuild, inheritedContents, newestBuild, snapshotOf } from './fetch/contents.js';
import type { Contents } from './fetch/contents.js';
import { pathOf, Requests } from './fetch/requests.js';
import { findRevision } from './fetch/revisions.js';
import { readLibrary, staged, upstreamOf } from './fetch/upstream.js';
import { LibraryWithResources } from './library-with-resources.js';
import type { BuildReview, ChainOptions, EnvironmentReview, LibraryReview } from './methods.js';
import type { ResourceReview, ReviewOptions, RevisionReview } from './methods.js';
import type { ResourceOrId } from './resource-set.js';

export interface Review {
  readonly libraries: LibraryReview;
  readonly rules: ResourceReview<ComprehensiveRule>;
  readonly dataElements: ResourceReview<ComprehensiveDataElement>;
  readonly extensions: ResourceReview<ComprehensiveExtension>;
  readonly revisions: RevisionReview;
  readonly environments: EnvironmentReview;
  readonly builds: BuildReview;
}

async function targetOf(requests: Requests, libraryId: string, options?: ReviewOptions): Promise<Target> {
  const { library } = await readLibrary(requests, libraryId);
  const owner = library.relationshipId('property');
  const propertyId = options?.propertyId ?? owner;
  requireArgument(
    owner === null || owner === propertyId,
    `Library ${quote(libraryId)} belongs to property ${quote(String(owner))}, not ${quote(String(propertyId))}. ` +
      `Correct one of the two ids.`,
  );
  return { ...(await staged(requests, library)), requests, propertyId };
}

async function contentsOf(requests: Requests, libraryId: string, options?: ReviewOptions): Promise<Contents> {
  const target = await targetOf(requests, libraryId, options);
  return inheritedContents(requests, target, target.propertyId);
}

/** The review methods of one client, which share one cache. */
export function createReview(api: ReactorApi, { cache }: { readonly cache?: RevisionCache } = {}): Review {
  const frozen = new FrozenStore(cache);
  const begin = (options?: CallOptions): Requests => new Requests(api, frozen, options?.signal);

  function aboutResource<R>(answer: (target: Target, wanted: Wanted) => Promise<unknown>, type?: string) {
    return async (resource: ResourceOrId, options: ChainOptions | undefined): Promise<R> => {
      requireArgument(
        typeof options?.libraryId === 'string',
        'Say which library to start from: pass { libraryId }.',
      );
      const target = await targetOf(begin(options), options.libraryId, options);
      return (await answer(target, { resource, type: type ?? options.resourceType })) as R;
    };
  }

  function resourceReview<T extends ComprehensiveResource>(type: string): ResourceReview<T> {
    return {
      findComprehensive: aboutResource<T>(findComprehensive, type),
      upstreamChain: aboutResource(upstreamChain, type),
      comprehensiveUpstreamChain: aboutResource<ComprehensiveUpstreamChain<T>>(
        comprehensiveUpstreamChain,
        type,
      ),
    };
  }

  return {
    libraries: {
      async findWithResources(libraryId, options) {
        const requests = begin(options);
        const { library } = await readLibrary(requests, libraryId);
        return new LibraryWithResources(library, await changesOf(requests, libraryId));
      },
      async upstreamLibraries(libraryId, options) {
        const target = await targetOf(begin(options), libraryId, options);
        return (await upstreamOf(target.requests, target, target.propertyId)).map(({ library }) => library);
      },
      async findSnapshot(libraryId, options) {
        const requests = begin(options);
        return snapshotOf(requests, await contentsOf(requests, libraryId, options));
      },
      async findDirectSnapshot(libraryId, options) {
        const { requests, library, propertyId } = await targetOf(begin(options), libraryId, options);
        return snapshotOf(requests, { ...(await changesOf(requests, libraryId)), library, propertyId });
      },
      upstreamChainForResource: aboutResource(upstreamChain),
      comprehensiveUpstreamChainForResource: aboutResource(comprehensiveUpstreamChain),
      async compare(libraryId, baselineLibraryId, options) {
        const requests = begin(options);
        const [current, baseline] = await Promise.all([
          contentsOf(requests, libraryId, options),
          contentsOf(requests, baselineLibraryId, options),
        ]);
        return compare(requests, { current, baseline }, begin);
      },
    },
    rules: resourceReview('rules'),
    dataElements: resourceReview('data_elements'),
    extensions: resourceReview('extensions'),
    revisions: { find: (revisionId, options) => findRevision(begin(options), revisionId) },
    environments: {
      async findSnapshot(environmentId, options) {
        const requests = begin(options);
        const build = await newestBuild(requests, 'environments', environmentId);
        return build && snapshotOf(requests, await contentsOfBuild(requests, build));
      },
    },
    builds: {
      async findSnapshot(buildId, options) {
        const requests = begin(options);
        const build = await requests.one<Build>(pathOf('builds', buildId));
        return snapshotOf(requests, await contentsOfBuild(requests, build));
      },
    },
  };
}
