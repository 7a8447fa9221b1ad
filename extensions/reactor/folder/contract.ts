import type { ReactorClient } from '../index.js';

/** What pulling, pushing and comparing all take. */
export interface FolderOptions {
  /** Reaches the property. */
  readonly client: ReactorClient;
  /** The folder that holds, or will hold, the property's own folder. */
  readonly dir: string;
  /** By default, the one that `dir` remembers. */
  readonly propertyId?: string;
  /** Fetches the components of every rule, whatever its `updated_at` says. */
  readonly full?: boolean;
  /** Told what is being done. The text is safe to print. */
  readonly onProgress?: (text: string) => void;
}

/** What one side did to a resource since the last pull. */
export type FolderChangeKind = 'added' | 'modified' | 'deleted';

/** A resource that differs between the folder and Reactor. */
export interface FolderChange {
  /** Such as `rules`. */
  readonly type: string;
  /** For a resource not yet created, the name of its folder. */
  readonly id: string;
  /** As its author wrote it, so escape it before showing it. */
  readonly name: string;
  /** Its folder, from `dir`, with forward slashes. For the property, its `data.json`. */
  readonly path: string;
  /** What happened in the folder. */
  readonly local: FolderChangeKind | null;
  /** What happened in Reactor. */
  readonly remote: FolderChangeKind | null;
}

/** The folder and Reactor, each compared with the last pull. */
export interface FolderStatus {
  /** The property that was compared. */
  readonly propertyId: string;
  /** Changed only in the folder. */
  readonly local: readonly FolderChange[];
  /** Changed only in Reactor. */
  readonly remote: readonly FolderChange[];
  /** Changed on both sides, in different ways. */
  readonly conflicts: readonly FolderChange[];
}
