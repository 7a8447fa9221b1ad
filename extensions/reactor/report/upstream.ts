import type { ReactorClient } from '../client.js';
import { type Library, type Resource, Rule, type Stage } from '../resources/index.js';
import { contentJson } from '../review/payload/content.js';
import type { LibraryResource } from '../review/resource-set.js';
import { type LibrarySummary, summarizeLibrary } from './diff.js';
import { type DiffSection, sectionsBetween } from './sections.js';
import { type ResourceSummary, summarize } from './summary.js';

/** What one library has of a resource. */
export interface UpstreamStep {
  /** Where the library stands. */
  readonly stage: Stage;
  /** For production, the latest publish, which stands for all before it. */
  readonly library: LibrarySummary;
  /** Against the next step. Production has none, so it is `present` or `absent`. */
  readonly status: 'added' | 'modified' | 'unchanged' | 'inherited' | 'present' | 'absent';
  /** The revision in force there, its own or inherited. */
  readonly revisionId: string | null;
  /** That revision's number. */
  readonly revisionNumber: number | null;
  /** What differs from the next step. */
  readonly sections: readonly DiffSection[];
}

/** One resource, from a library up to production. */
export interface UpstreamReport {
  /** The resource that was asked about. */
  readonly resource: ResourceSummary;
  /** The library itself, then those upstream. */
  readonly steps: readonly UpstreamStep[];
}

function stageOf({ state }: Library): Stage {
  if (state === 'published') return 'production';
  return state === 'submitted' || state === 'approved' ? 'staging' : 'development';
}

async function contentOf(
  client: ReactorClient,
  resource: LibraryResource,
  libraryId: string,
): Promise<string> {
  if (!(resource instanceof Rule)) return contentJson(resource, []);
  return contentJson(
    resource,
    (await client.rules.findComprehensive(resource, { libraryId })).ruleComponents,
  );
}

/** Follows a rule, data element or extension upstream, and compares each library's version with the next. */
export async function upstreamReport(
  client: ReactorClient,
  resource: Resource,
  library: Library,
): Promise<UpstreamReport> {
  const chain = await client.libraries.upstreamChainForResource(resource, { libraryId: library.id });
  const layers = [{ library, stage: stageOf(library), resource: chain.targetResource }, ...chain.entries];
  const steps: UpstreamStep[] = [];
  let inForce: LibraryResource | null = null;
  let above = '';
  for (const layer of layers.reverse()) {
    const content = layer.resource ? await contentOf(client, layer.resource, layer.library.id) : above;
    let status: UpstreamStep['status'];
    if (!layer.resource) status = inForce ? 'inherited' : 'absent';
    else if (layer.stage === 'production') status = 'present';
    else if (!inForce) status = 'added';
    else status = content === above ? 'unchanged' : 'modified';

    inForce = layer.resource ?? inForce;
    steps.unshift({
      stage: layer.stage,
      library: summarizeLibrary(layer.library),
      status,
      revisionId: inForce?.revisionId ?? null,
      revisionNumber: inForce?.revisionNumber ?? null,
      sections: status === 'present' ? [] : sectionsBetween(above, content),
    });
    above = content;
  }
  return { resource: summarize(resource), steps };
}
