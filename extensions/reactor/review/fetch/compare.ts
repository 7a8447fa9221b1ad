// One frozen revision on both sides is unchanged by definition, so only the other pairs are read in full.

import { mapBounded } from '../../concurrency.js';
import type { CallOptions } from '../../http/api.js';
import { Rule } from '../../resources/index.js';
import { type ComparisonStatus, type Diff, LibraryComparison } from '../comparison.js';
import type { LibraryComparisonEntry } from '../comparison.js';
import { contentJson } from '../payload/content.js';
import { byName, isFrozen, type LibraryResource, membersOf, overlay } from '../resource-set.js';
import type { LibrarySnapshot } from '../snapshot.js';
import { type Contents, snapshotOf } from './contents.js';
import { type Requests } from './requests.js';
import { componentsOf } from './revisions.js';

interface Pair {
  /** The current one if there is one. */
  readonly either: LibraryResource;
  readonly current: LibraryResource | null;
  readonly baseline: LibraryResource | null;
}

function pairsOf(current: Contents, baseline: Contents): Pair[] {
  const [now, before] = [current, baseline].map(
    (set) => new Map(membersOf(set).map((it) => [it.originId, it])),
  );
  const { rules, dataElements, extensions } = overlay([current, baseline]);
  return [rules, dataElements, extensions]
    .flatMap((list) => [...list].sort(byName))
    .map((either) => ({
      either,
      current: now?.get(either.originId) ?? null,
      baseline: before?.get(either.originId) ?? null,
    }));
}

function entryOf({ either, current, baseline }: Pair, status: ComparisonStatus): LibraryComparisonEntry {
  return {
    status,
    resourceId: either.originId,
    resourceType: either.type,
    name: either.name,
    resourceName: either.name,
    currentResource: current,
    baselineResource: baseline,
    currentRevisionId: current?.revisionId ?? null,
    baselineRevisionId: baseline?.revisionId ?? null,
  };
}

function isSameRevision({ either, current, baseline }: Pair): boolean {
  return isFrozen(either) && current?.revisionId === baseline?.revisionId;
}

async function contentOf(requests: Requests, resource: LibraryResource | null): Promise<string> {
  if (!resource) return '';
  return contentJson(resource, resource instanceof Rule ? await componentsOf(requests, resource) : []);
}

async function diffOf(requests: Requests, pair: Pair): Promise<Diff> {
  const before = await contentOf(requests, pair.baseline);
  const now = isSameRevision(pair) ? before : await contentOf(requests, pair.current);
  let status: ComparisonStatus = before === now ? 'unchanged' : 'modified';
  if (!pair.baseline) status = 'added';
  if (!pair.current) status = 'removed';
  return [entryOf(pair, status), before, now];
}

/** `begin` starts the reads that are put off, each under its own caller's signal. */
export async function compare(
  requests: Requests,
  sides: { readonly current: Contents; readonly baseline: Contents },
  begin: (options: CallOptions) => Requests,
): Promise<LibraryComparison> {
  const pairs = pairsOf(sides.current, sides.baseline);
  const diffs = await mapBounded(pairs, async (pair): Promise<Diff> =>
    isSameRevision(pair) ? [entryOf(pair, 'unchanged'), '', ''] : diffOf(requests, pair),
  );
  const snapshots: Partial<Record<keyof typeof sides, LibrarySnapshot>> = {};
  return new LibraryComparison(
    sides.current.library,
    sides.baseline.library,
    diffs.map(([entry]) => entry),
    diffs.filter(([{ status }]) => status !== 'unchanged'),
    {
      snapshot: async (side, options) => (snapshots[side] ??= await snapshotOf(begin(options), sides[side])),
      everyDiff(options) {
        const later = begin(options);
        return mapBounded(pairs, (pair) => diffOf(later, pair));
      },
    },
  );
}
