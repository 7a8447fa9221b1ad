// Which libraries lie between one library and production.

import { isRecord } from '../../../../core/toolkit/index.js';
import { mapBounded } from '../../concurrency.js';
import { ResourceNotFoundError } from '../../errors.js';
import {
  type Environment,
  Library,
  parseResource,
  type Resource,
  type Stage,
} from '../../resources/index.js';
import { ascending } from '../resource-set.js';
import { nullIfNotFound, pathOf, type Requests } from './requests.js';

export interface StagedLibrary {
  readonly library: Library;
  readonly stage: Stage;
}

const STAGES: readonly Stage[] = ['development', 'staging', 'production'];
const STAGE_OF_STATE: Readonly<Record<string, Stage>> = {
  submitted: 'staging',
  approved: 'staging',
  published: 'production',
};

export function readLibrary(
  requests: Requests,
  id: string,
): Promise<{ library: Library; included: Resource[] }> {
  const path = pathOf('libraries', id);
  return requests.remember(`document ${path}`, async () => {
    const { data, included = [] } = await requests.document(path);
    const library = data ? parseResource(data) : null;
    if (!(library instanceof Library)) {
      throw new ResourceNotFoundError(`Reactor has no library at ${path}. Check the id.`);
    }
    return { library, included: included.map(parseResource) };
  });
}

export function librariesOf(requests: Requests, propertyId: string): Promise<Library[]> {
  const path = pathOf('properties', propertyId, 'libraries');
  return requests.remember(path, () => requests.list<Library>(path));
}

export function newestPublishedFirst(a: Library, b: Library): number {
  return ascending(b.publishedAt ?? '', a.publishedAt ?? '');
}

/** Adobe's libraries always carry `upstream_library`. Only one without it is placed by its environment. */
async function environmentStage(requests: Requests, library: Library): Promise<Stage | null> {
  if (library.relationshipData('upstream_library')) return null;
  let id = library.environmentId;
  if (library.relationshipData('environment')?.data === undefined) {
    const path = pathOf('libraries', library.id, 'relationships/environment');
    const link = await requests.remember(path, () => requests.document(path).catch(nullIfNotFound));
    id = isRecord(link?.data) && typeof link.data.id === 'string' ? link.data.id : null;
  }
  return id === null ? null : (await requests.one<Environment>(pathOf('environments', id))).stage;
}

export async function staged(
  requests: Requests,
  library: Library,
): Promise<StagedLibrary & { placed: boolean }> {
  const stage = await environmentStage(requests, library);
  return { library, stage: stage ?? STAGE_OF_STATE[library.state] ?? 'development', placed: stage !== null };
}

async function linkedUpstream(requests: Requests, library: Library): Promise<Library | null> {
  const link = library.relationshipData('upstream_library');
  if (link && link.data === undefined)
    return requests.oneOrNull(pathOf('libraries', library.id, 'upstream_library'));
  const id = library.upstreamLibraryId;
  return id === null ? null : (await readLibrary(requests, id)).library;
}

/** Where no link leads on, the property's libraries are searched for the stages above. */
async function searchAbove(requests: Requests, below: Stage, propertyId: string): Promise<StagedLibrary[]> {
  const libraries = [...(await librariesOf(requests, propertyId))].sort(
    (a, b) => Number(a.state === 'approved') - Number(b.state === 'approved') || newestPublishedFirst(a, b),
  );
  const candidates = await mapBounded(libraries, (library) => staged(requests, library));
  return STAGES.slice(STAGES.indexOf(below) + 1).flatMap((stage) => {
    const here = candidates.filter((candidate) => candidate.stage === stage);
    const holder = here.find(({ placed }) => placed);
    if (holder) return [holder];
    return stage === 'production' ? here.slice(0, 1) : here;
  });
}

/** Nearest first. The chain ends at production, since that stands for every earlier publish. */
export async function upstreamOf(
  requests: Requests,
  start: StagedLibrary,
  propertyId: string | null,
): Promise<StagedLibrary[]> {
  const chain: StagedLibrary[] = [];
  const seen = new Set([start.library.id]);
  let last = start;
  while (last.stage !== 'production') {
    const next = await linkedUpstream(requests, last.library);
    if (!next || seen.has(next.id)) {
      const rest = propertyId === null ? [] : await searchAbove(requests, last.stage, propertyId);
      return [...chain, ...rest.filter(({ library }) => !seen.has(library.id))];
    }
    seen.add(next.id);
    last = await staged(requests, next);
    chain.push(last);
  }
  return chain;
}
