import type { CallOptions } from '../http/api.js';
import type { Library, Rule } from '../resources/index.js';
import type { LibraryResource } from './resource-set.js';
import type { LibrarySnapshot } from './snapshot.js';

/** How a resource differs from the baseline. One that was switched off is `modified`. */
export type ComparisonStatus = 'added' | 'removed' | 'modified' | 'unchanged';

/** One rule, data element or extension of either library. */
export interface LibraryComparisonEntry {
  /** Decided by content, not by ids or times. */
  readonly status: ComparisonStatus;
  /** The origin id. */
  readonly resourceId: string;
  /** `rules`, `data_elements` or `extensions`. */
  readonly resourceType: string;
  /** The current name, or the last one if it was removed. */
  readonly name: string;
  /** The same as `name`. */
  readonly resourceName: string;
  /** `null` if it was removed. */
  readonly currentResource: LibraryResource | null;
  /** `null` if it was added. */
  readonly baselineResource: LibraryResource | null;
  /** `null` if it was removed. */
  readonly currentRevisionId: string | null;
  /** `null` if it was added. */
  readonly baselineRevisionId: string | null;
}

/** Both sides of one entry, for a diff viewer. It is a document format, so its keys are snake_case. */
export interface ChangesetDocument {
  /** `reactor/<type>/<origin id>.json`. */
  readonly path: string;
  /** For highlighting. */
  readonly language: 'json';
  /** The baseline's content as indented JSON; empty if the resource was added. */
  readonly old_content: string;
  /** The current content as indented JSON; empty if the resource was removed. */
  readonly new_content: string;
  /** The entry's id, type, name and status, and the library and revision id of each side that has it. */
  readonly metadata: Readonly<Record<string, string>>;
  /** Its place in the list, from 0. */
  readonly position: number;
}

/** An entry with the baseline's and the current content. @internal */
export type Diff = readonly [entry: LibraryComparisonEntry, baseline: string, current: string];

/** What a comparison leaves unfetched until it is asked for. @internal */
export interface Deferred {
  snapshot(side: 'current' | 'baseline', options: CallOptions): Promise<LibrarySnapshot>;
  everyDiff(options: CallOptions): Promise<Diff[]>;
}

/** Two libraries, each with all that it inherits, compared by content. Iterating gives the entries. */
export class LibraryComparison {
  /** @internal */
  constructor(
    /** The library under review. */
    readonly currentLibrary: Library,
    /** The library that it is held against. */
    readonly baselineLibrary: Library,
    /** Rules, then data elements, then extensions, each by name. */
    readonly entries: readonly LibraryComparisonEntry[],
    private readonly changes: readonly Diff[],
    private readonly deferred: Deferred,
  ) {}

  /** The id of the library under review. */
  get currentLibraryId(): string {
    return this.currentLibrary.id;
  }

  /** The id of the baseline. */
  get baselineLibraryId(): string {
    return this.baselineLibrary.id;
  }

  /** All but the unchanged entries. */
  get changedEntries(): LibraryComparisonEntry[] {
    return this.changes.map(([entry]) => entry);
  }

  /** What only the current library has. */
  get addedEntries(): LibraryComparisonEntry[] {
    return this.entries.filter(({ status }) => status === 'added');
  }

  /** What only the baseline has. */
  get removedEntries(): LibraryComparisonEntry[] {
    return this.entries.filter(({ status }) => status === 'removed');
  }

  /** What both have, with different content. */
  get modifiedEntries(): LibraryComparisonEntry[] {
    return this.entries.filter(({ status }) => status === 'modified');
  }

  /** What both have, with the same content. */
  get unchangedEntries(): LibraryComparisonEntry[] {
    return this.entries.filter(({ status }) => status === 'unchanged');
  }

  /** A document for each changed entry. It makes no request. */
  changesetDocuments(options?: { readonly includeUnchanged?: false }): ChangesetDocument[];
  /** A document for every entry. It has to fetch the components of unchanged rules, so await it. */
  changesetDocuments(
    options: CallOptions & { readonly includeUnchanged: boolean },
  ): Promise<ChangesetDocument[]> | ChangesetDocument[];
  changesetDocuments(
    options: CallOptions & { readonly includeUnchanged?: boolean } = {},
  ): Promise<ChangesetDocument[]> | ChangesetDocument[] {
    if (!options.includeUnchanged) return this.documentsOf(this.changes);
    return this.deferred.everyDiff(options).then((diffs) => this.documentsOf(diffs));
  }

  /** The current side in full, as it was compared. Fetches the components that are not yet cached. */
  currentSnapshot(options: CallOptions = {}): Promise<LibrarySnapshot> {
    return this.deferred.snapshot('current', options);
  }

  /** The baseline in full, as it was compared. Fetches the components that are not yet cached. */
  baselineSnapshot(options: CallOptions = {}): Promise<LibrarySnapshot> {
    return this.deferred.snapshot('baseline', options);
  }

  /**
   * The rules that read an entry's data element, directly or not. Any rule might, so this needs
   * {@link LibraryComparison.currentSnapshot}, or the baseline's for a removed data element.
   */
  async impactedRulesFor(entry: LibraryComparisonEntry, options: CallOptions = {}): Promise<Rule[]> {
    if (entry.resourceType !== 'data_elements') return [];
    const snapshot = await this.deferred.snapshot(entry.currentResource ? 'current' : 'baseline', options);
    return snapshot.impactedRulesFor(entry.resourceId);
  }

  /** The entries. */
  [Symbol.iterator](): Iterator<LibraryComparisonEntry> {
    return this.entries[Symbol.iterator]();
  }

  private documentsOf(diffs: readonly Diff[]): ChangesetDocument[] {
    return diffs.map(([entry, baseline, current], position) => ({
      path: `reactor/${entry.resourceType}/${encodeURIComponent(entry.resourceId)}.json`,
      language: 'json',
      old_content: baseline,
      new_content: current,
      metadata: {
        resource_id: entry.resourceId,
        resource_type: entry.resourceType,
        resource_name: entry.name,
        status: entry.status,
        current_library_id: this.currentLibraryId,
        baseline_library_id: this.baselineLibraryId,
        ...(entry.currentRevisionId !== null && { current_revision_id: entry.currentRevisionId }),
        ...(entry.baselineRevisionId !== null && { baseline_revision_id: entry.baselineRevisionId }),
      },
      position,
    }));
  }
}
