// Loads a whole snapshot or throws. The client caches revisions, so a load fetches only the rules that are
// new to it, and one that failed half-way resumes.

import { Event, EventSource, HubError } from '../../../core/index.js';
import { messageOf } from '../../../core/toolkit/index.js';
import type { LibrarySnapshot } from '../review/index.js';
import { byName, compactComponents, compactDataElement, compactExtension, compactRule } from './compact.js';
import { REACTOR_EVENT_TYPE } from './contract.js';
import type { Probe } from './follow.js';
import { deployedBuild, libraryMarker } from './markers.js';
import type { ReactorSnapshot } from './snapshot.js';
import type { Target } from './target.js';

export function snapshotProbe(target: Target): Probe<ReactorSnapshot> {
  const { client, propertyId, libraryId } = target;
  return async (signal) => {
    const marker = libraryId
      ? await libraryMarker(target, libraryId, signal)
      : (await deployedBuild(target, signal)).id;
    return {
      marker,
      async load(previous) {
        const { platform } = previous ?? (await client.properties.find(propertyId, { signal }));
        const full = libraryId
          ? await readLibrary(target, libraryId, marker, signal)
          : await client.builds.findSnapshot(marker, { signal });
        return publishable(compact(full, target, platform ?? 'web'), target);
      },
    };
  };
}

/** Unlike a build, a library can change between two requests, and the parts would then not fit together. */
async function readLibrary(
  target: Target,
  libraryId: string,
  marker: string,
  signal: AbortSignal,
): Promise<LibrarySnapshot> {
  const full = await target.client.libraries.findSnapshot(libraryId, {
    propertyId: target.propertyId,
    signal,
  });
  if ((await libraryMarker(target, libraryId, signal)) === marker) return full;
  throw new HubError(
    'REACTOR_CHANGED_WHILE_READ',
    `${target.name} changed while it was read, and is read again.`,
  );
}

function compact(full: LibrarySnapshot, { propertyId, stage }: Target, platform: string): ReactorSnapshot {
  return {
    propertyId,
    platform,
    stage,
    buildId: full.buildId ?? undefined,
    libraryId: full.library.id,
    rules: full.rules
      .map((rule) => compactRule(rule, compactComponents(full.ruleComponentsForRule(rule))))
      .sort(byName),
    dataElements: full.dataElements.map(compactDataElement).sort(byName),
    extensions: full.extensions.map(compactExtension).sort(byName),
  };
}

/** A frozen copy. One past the hub's limits fails here, as a load, before it can replace anything. */
function publishable(snapshot: ReactorSnapshot, { name }: Target): ReactorSnapshot {
  try {
    const { data } = new Event('Snapshot', REACTOR_EVENT_TYPE, EventSource.RESPONSE_CONTENT, snapshot);
    return data as unknown as ReactorSnapshot;
  } catch (error) {
    throw new HubError('INVALID_DATA', `${name} does not fit in a shared state: ${messageOf(error)}`);
  }
}
