// Follows one resource through a library and those upstream of it.

import { quote, requireArgument } from '../../../../core/toolkit/index.js';
import { mapBounded } from '../../concurrency.js';
import { ResourceNotFoundError } from '../../errors.js';
import { Resource, Rule } from '../../resources/index.js';
import { ComprehensiveUpstreamChain, UpstreamChain, type UpstreamChainEntry } from '../chain.js';
import { type ComprehensiveResource, ComprehensiveRule } from '../comprehensive.js';
import { findIn, keyOf, type LibraryResource, overlay } from '../resource-set.js';
import type { ResourceOrId, ResourceSet } from '../resource-set.js';
import { type Contents, inheritedContents, layerOf, snapshotOf } from './contents.js';
import { nullIfNotFound, pathOf, type Requests } from './requests.js';
import { componentsOf, revisionOf, typeOfId } from './revisions.js';
import { type StagedLibrary, upstreamOf } from './upstream.js';

/** The library that a call is about. */
export interface Target extends StagedLibrary {
  readonly requests: Requests;
  readonly propertyId: string | null;
}

export interface Wanted {
  readonly resource: ResourceOrId;
  readonly type: string | undefined;
}

/** An id that none of the sets knows may be an older revision of something that they hold. */
async function originOf(requests: Requests, wanted: Wanted, sets: readonly ResourceSet[]): Promise<string> {
  const { resource } = wanted;
  requireArgument(
    resource instanceof Resource || (typeof resource === 'string' && resource !== ''),
    'Pass a rule, data element or extension, or its id.',
  );
  const id = keyOf(resource);
  const known = typeof resource === 'string' ? sets.map((set) => findIn(set, id)).find(Boolean) : resource;
  const type = known?.type ?? typeOfId(id);
  requireArgument(
    !type || !wanted.type || type === wanted.type,
    `${quote(id)} is one of the ${type}, not of the ${wanted.type}. Ask through that type's own group.`,
  );
  if (known || !type) return known?.originId ?? id;
  return (await requests.one(pathOf(type, id)).catch(nullIfNotFound))?.originId ?? id;
}

async function walk(target: Target, wanted: Wanted): Promise<[string, StagedLibrary[], ResourceSet[]]> {
  const { requests, propertyId } = target;
  const steps = [target, ...(await upstreamOf(requests, target, propertyId))];
  const layers = await mapBounded(steps, (step) => layerOf(requests, step, propertyId));
  return [await originOf(requests, wanted, layers), steps, layers];
}

async function entryOf(
  requests: Requests,
  { library, stage }: StagedLibrary,
  resource: LibraryResource | null,
): Promise<UpstreamChainEntry> {
  const revision = resource && (await revisionOf(requests, resource));
  return {
    library,
    stage,
    present: resource !== null,
    isPresent: resource !== null,
    resource,
    revisionId: resource?.revisionId ?? null,
    revision,
    entitySnapshot: revision?.entitySnapshot ?? null,
  };
}

/** A rule needs only its own components. What depends on anything else can be in any rule. */
async function comprehensiveIn(
  requests: Requests,
  contents: Contents,
  originId: string,
): Promise<ComprehensiveResource | null> {
  const resource = findIn(contents, originId);
  if (!resource) return null;
  if (resource instanceof Rule) {
    return new ComprehensiveRule(resource, await componentsOf(requests, resource));
  }
  return (await snapshotOf(requests, contents)).comprehensiveResource(originId);
}

export async function findComprehensive(target: Target, wanted: Wanted): Promise<ComprehensiveResource> {
  const { requests, library, propertyId } = target;
  const contents = await inheritedContents(requests, target, propertyId);
  const found = await comprehensiveIn(requests, contents, await originOf(requests, wanted, [contents]));
  if (found) return found;
  throw new ResourceNotFoundError(
    `${quote(keyOf(wanted.resource))} is neither in library ${quote(library.id)} nor upstream of it. ` +
      `Check the id, or add the resource to the library.`,
  );
}

export async function upstreamChain(target: Target, wanted: Wanted): Promise<UpstreamChain> {
  const [originId, steps, layers] = await walk(target, wanted);
  const [own = null, ...upstream] = layers.map((layer) => findIn(layer, originId));
  const entries = steps.slice(1).map((step, at) => entryOf(target.requests, step, upstream[at] ?? null));
  return new UpstreamChain(target.library.id, originId, own, await Promise.all(entries));
}

export async function comprehensiveUpstreamChain(
  target: Target,
  wanted: Wanted,
): Promise<ComprehensiveUpstreamChain> {
  const { requests, propertyId } = target;
  const [originId, steps, layers] = await walk(target, wanted);
  const entries = [];
  // One library at a time, so that each finds the revisions of the last in the cache.
  for (const [at, step] of steps.entries()) {
    const contents = { ...overlay(layers.slice(at)), library: step.library, propertyId };
    const comprehensive = await comprehensiveIn(requests, contents, originId);
    entries.push({
      ...(await entryOf(requests, step, at === 0 ? null : (comprehensive?.resource ?? null))),
      comprehensiveResource: comprehensive,
      normalizedPayload: comprehensive?.normalizedPayload ?? null,
      normalizedJson: comprehensive?.normalizedJson ?? null,
    });
  }
  const own = entries.shift()?.comprehensiveResource ?? null;
  return new ComprehensiveUpstreamChain(target.library.id, originId, own, entries);
}
