import type { Fields, Library, Stage } from '../resources/index.js';
import type { ComprehensiveResource } from './comprehensive.js';
import type { NormalizedPayload } from './payload/normalize.js';
import type { LibraryResource } from './resource-set.js';
import type { Revision } from './revision.js';

/** One upstream library, and what it has of a resource. */
export interface UpstreamChainEntry {
  /** The library that was inspected. */
  readonly library: Library;
  /** `staging` for a submitted or approved library, `production` for a published one. */
  readonly stage: Stage;
  /** Whether the resource is there. If not, the fields that describe it are `null`. */
  readonly present: boolean;
  /** The same as `present`. */
  readonly isPresent: boolean;
  /** The resource as it is there. */
  readonly resource: LibraryResource | null;
  /** The revision that is there. */
  readonly revisionId: string | null;
  /** That revision in full. */
  readonly revision: Revision | null;
  /** Its attributes. */
  readonly entitySnapshot: Fields | null;
}

/** An {@link UpstreamChainEntry} with associated records. What the library inherits counts as present. */
export interface ComprehensiveUpstreamChainEntry<T = ComprehensiveResource> extends UpstreamChainEntry {
  /** The resource with its associated records in that library. */
  readonly comprehensiveResource: T | null;
  /** The payload of `comprehensiveResource`. */
  readonly normalizedPayload: NormalizedPayload | null;
  /** The JSON of `comprehensiveResource`. */
  readonly normalizedJson: string | null;
}

/** One resource, followed from a library up to production. Iterating gives the entries. */
export class UpstreamChain<Entry extends UpstreamChainEntry = UpstreamChainEntry> {
  /** The revision in the target library, or `null`. */
  readonly targetRevisionId: string | null;
  /** The first entry that has the resource, or `null`. */
  readonly nearestMatch: Entry | null;
  /** Whether any upstream library has the resource. */
  readonly found: boolean;

  /** @internal */
  constructor(
    /** The library that the chain starts from. */
    readonly targetLibraryId: string,
    /** The resource's origin id. */
    readonly resourceId: string,
    /** The resource in the target library, or `null`. */
    readonly targetResource: LibraryResource | null,
    /** One for each upstream library, nearest first. */
    readonly entries: readonly Entry[],
  ) {
    this.targetRevisionId = targetResource?.revisionId ?? null;
    this.nearestMatch = entries.find(({ present }) => present) ?? null;
    this.found = this.nearestMatch !== null;
  }

  /** Calls `visit` with each entry, nearest first. */
  each(visit: (entry: Entry) => void): void {
    for (const entry of this.entries) visit(entry);
  }

  /** The entries, nearest first. */
  [Symbol.iterator](): Iterator<Entry> {
    return this.entries[Symbol.iterator]();
  }
}

/** An {@link UpstreamChain} with associated records and review payloads. */
export class ComprehensiveUpstreamChain<
  T extends ComprehensiveResource = ComprehensiveResource,
> extends UpstreamChain<ComprehensiveUpstreamChainEntry<T>> {
  /** @internal */
  constructor(
    targetLibraryId: string,
    resourceId: string,
    /** The resource in the target library, its own or inherited, or `null`. */
    readonly targetComprehensiveResource: T | null,
    entries: readonly ComprehensiveUpstreamChainEntry<T>[],
  ) {
    super(targetLibraryId, resourceId, targetComprehensiveResource?.resource ?? null, entries);
  }
}
