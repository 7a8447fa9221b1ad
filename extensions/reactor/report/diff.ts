import type { ReactorClient } from '../client.js';
import type { Library } from '../resources/index.js';
import { contentJson } from '../review/payload/content.js';
import type { LibraryResource } from '../review/resource-set.js';
import { type DiffSection, sectionsBetween } from './sections.js';
import { type ResourceSummary, summarize } from './summary.js';

/** A library, as reports name it. */
export interface LibrarySummary {
  /** Its id. */
  readonly id: string;
  /** Its name. */
  readonly name: string;
  /** Such as `submitted`. */
  readonly state: string;
}

/** A rule, data element or extension that differs. */
export interface ResourceChange extends ResourceSummary {
  /** One that was switched off is `modified`. */
  readonly status: 'added' | 'removed' | 'modified';
  /** What differs. */
  readonly sections: readonly DiffSection[];
  /** For a data element, the rules that read it, directly or not, under its old name or its new one. */
  readonly impactedRules: readonly ResourceSummary[];
}

/** What publishing a library would change. */
export interface DiffReport {
  /** The library under review. */
  readonly library: LibrarySummary;
  /** `null` if nothing is upstream, so that everything is new. */
  readonly baseline: LibrarySummary | null;
  /** Rules, then data elements, then extensions. */
  readonly changes: readonly ResourceChange[];
  /** How many resources are the same on both sides. */
  readonly unchanged: number;
}

export const summarizeLibrary = ({ id, name, state }: Library): LibrarySummary => ({ id, name, state });

async function upstreamId({ libraries }: ReactorClient, libraryId: string): Promise<string | undefined> {
  const [nearest] = await libraries.upstreamLibraries(libraryId);
  if (nearest) return nearest.id;
  // The chain ends at production, but a published library still has the publish before it.
  const library = await libraries.find(libraryId);
  return library.isPublished ? (await libraries.upstreamLibrary(libraryId))?.id : undefined;
}

async function firstRelease(client: ReactorClient, libraryId: string): Promise<DiffReport> {
  const snapshot = await client.libraries.findSnapshot(libraryId);
  const changes = snapshot.topLevelResources.map((resource): ResourceChange => ({
    status: 'added',
    ...summarize(resource),
    sections: sectionsBetween('', contentJson(resource, snapshot.ruleComponentsForRule(resource))),
    impactedRules: snapshot.impactedRulesFor(resource).map(summarize),
  }));
  return { library: summarizeLibrary(snapshot.library), baseline: null, changes, unchanged: 0 };
}

/**
 * Compares a library with a baseline: by default, the next library upstream.
 * If a data element differs, every rule is read to see which it affects.
 */
export async function diffReport(
  client: ReactorClient,
  libraryId: string,
  baselineId?: string,
): Promise<DiffReport> {
  const against = baselineId ?? (await upstreamId(client, libraryId));
  if (against === undefined) return firstRelease(client, libraryId);

  const comparison = await client.libraries.compare(libraryId, against);
  const documents = comparison.changesetDocuments();
  const changes: ResourceChange[] = [];
  for (const [at, entry] of comparison.changedEntries.entries()) {
    const { currentResource: current, baselineResource: baseline } = entry;
    const rules = await comparison.impactedRulesFor(entry);
    // A rename breaks exactly the rules that no longer count as reading it.
    if (entry.resourceType === 'data_elements' && current && baseline && current.name !== baseline.name) {
      const before = (await comparison.baselineSnapshot()).impactedRulesFor(baseline);
      rules.push(...before.filter((old) => !rules.some(({ originId }) => originId === old.originId)));
    }
    changes.push({
      status: entry.status as ResourceChange['status'],
      ...summarize((current ?? baseline) as LibraryResource),
      sections: sectionsBetween(documents[at]?.old_content ?? '', documents[at]?.new_content ?? ''),
      impactedRules: rules.map(summarize),
    });
  }
  return {
    library: summarizeLibrary(comparison.currentLibrary),
    baseline: summarizeLibrary(comparison.baselineLibrary),
    changes,
    unchanged: comparison.unchangedEntries.length,
  };
}
