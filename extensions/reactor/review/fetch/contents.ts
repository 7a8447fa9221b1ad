// Which revisions a library or build holds. Nothing here costs a request for each rule, except `snapshotOf`.

import { mapBounded } from '../../concurrency.js';
import { type Build, Library, parseResource, type Resource } from '../../resources/index.js';
import { ascending, membersOf, overlay, type ResourceSet, setOf } from '../resource-set.js';
import { LibrarySnapshot, type SnapshotInput } from '../snapshot.js';
import { nullIfNotFound, pathOf, type Requests } from './requests.js';
import { componentsOf } from './revisions.js';
import {
  librariesOf,
  newestPublishedFirst,
  readLibrary,
  type StagedLibrary,
  upstreamOf,
} from './upstream.js';

/** A snapshot that still lacks its rule components. */
export type Contents = ResourceSet & Pick<SnapshotInput, 'library' | 'propertyId' | 'buildId'>;

const TYPES = ['rules', 'data_elements', 'extensions'];

async function listsOf(requests: Requests, type: string, id: string): Promise<Resource[]> {
  return (await Promise.all(TYPES.map((list) => requests.list(pathOf(type, id, list))))).flat();
}

/** A library's own changes: from `included` if it came with them, else from its three lists. */
export function changesOf(requests: Requests, libraryId: string): Promise<ResourceSet> {
  return requests.remember(`changes ${libraryId}`, async () => {
    const included = setOf((await readLibrary(requests, libraryId)).included);
    if (membersOf(included).length > 0) return included;
    try {
      return setOf(await listsOf(requests, 'libraries', libraryId));
    } catch (error) {
      nullIfNotFound(error);
      const document = await requests.document(pathOf('libraries', libraryId), { include: TYPES.join(',') });
      if (!document.included) throw error;
      return setOf(document.included.map(parseResource));
    }
  });
}

export async function newestBuild(requests: Requests, type: string, id: string): Promise<Build | null> {
  const builds = await requests.list<Build>(pathOf(type, id, 'builds'), {
    filter: { status: 'EQ succeeded' },
    sort: '-created_at',
    limit: 1,
  });
  return builds[0] ?? null;
}

/** Everything in a build, inherited or not. */
async function resourcesOfBuild(requests: Requests, build: Build): Promise<ResourceSet> {
  const read = (): Promise<Resource[]> => listsOf(requests, 'builds', build.id);
  return setOf(await requests.frozen.once(`build.${build.id}`, read, () => build.isSucceeded));
}

/** Every publish up to this one. The build that published it has them all; else they are added up. */
async function publishedThrough(
  requests: Requests,
  library: Library,
  propertyId: string | null,
): Promise<ResourceSet> {
  if (library.isPublished && (library.relationshipData('builds') ?? library.relationshipData('last_build'))) {
    const build = await newestBuild(requests, 'libraries', library.id).catch(nullIfNotFound);
    const built = build && (await resourcesOfBuild(requests, build).catch(nullIfNotFound));
    if (built) return built;
  }
  const until = library.publishedAt;
  const earlier = (until === null || propertyId === null ? [] : await librariesOf(requests, propertyId))
    .filter(
      (it) => it.isPublished && it.id !== library.id && ascending(it.publishedAt ?? '', until ?? '') <= 0,
    )
    .sort(newestPublishedFirst);
  return overlay(await mapBounded([library, ...earlier], ({ id }) => changesOf(requests, id)));
}

/** What one step of the chain contributes: a library's changes, or in production all that is published. */
export function layerOf(
  requests: Requests,
  step: StagedLibrary,
  propertyId: string | null,
): Promise<ResourceSet> {
  const { library, stage } = step;
  if (stage !== 'production') return changesOf(requests, library.id);
  return requests.remember(`published ${library.id}`, () => publishedThrough(requests, library, propertyId));
}

/** What a build of the library would hold. */
export async function inheritedContents(
  requests: Requests,
  start: StagedLibrary,
  propertyId: string | null,
): Promise<Contents> {
  const chain = [start, ...(await upstreamOf(requests, start, propertyId))];
  const layers = await mapBounded(chain, (step) => layerOf(requests, step, propertyId));
  return { ...overlay(layers), library: start.library, propertyId };
}

export async function contentsOfBuild(requests: Requests, build: Build): Promise<Contents> {
  const id = build.libraryId ?? (await requests.one(pathOf('builds', build.id, 'library'))).id;
  const [resources, found] = await Promise.all([
    resourcesOfBuild(requests, build),
    readLibrary(requests, id).catch(nullIfNotFound),
  ]);
  // A development environment goes on serving a build whose library has been deleted.
  const library = found?.library ?? new Library({ id, type: 'libraries' });
  return { ...resources, library, propertyId: build.relationshipId('property'), buildId: build.id };
}

export async function snapshotOf(requests: Requests, contents: Contents): Promise<LibrarySnapshot> {
  const lists = await mapBounded(
    contents.rules,
    async (rule) => [rule.id, await componentsOf(requests, rule)] as const,
  );
  return new LibrarySnapshot({ ...contents, ruleComponentsByRuleId: Object.fromEntries(lists) });
}
