import type { CallOptions, ListOptions, ResourceList } from '../http/api.js';
import type { Library, Note, Property, Resource } from '../resources/index.js';

/** Attributes to write, in camelCase or Adobe's snake_case. `settings` may be an object or a JSON string. */
export interface Attributes {
  /** Any attribute that the service takes. */
  readonly [attribute: string]: unknown;
}

/** A call that takes an id and gives one result. */
export type Related<T> = (id: string, options?: CallOptions) => Promise<T>;

/** A call that takes an id and gives a complete list. */
export type RelatedList<T extends Resource> = (id: string, options?: ListOptions) => ResourceList<T>;

/** A group whose resources can be read by id. */
export interface Findable<T extends Resource> {
  /** One resource, or a `ResourceNotFoundError`. */
  readonly find: Related<T>;
}

/** A group whose resources can be made. */
export interface Creatable<T extends Resource, Input> {
  /** Makes a resource. Never repeated if the service may have acted. */
  readonly create: (input: Input & Attributes, options?: CallOptions) => Promise<T>;
}

/** A group whose resources can be changed. */
export interface Editable<T extends Resource> {
  /** Changes the given attributes, and leaves the others. */
  readonly update: (id: string, changes: Attributes, options?: CallOptions) => Promise<T>;
  /** Deletes a resource. */
  readonly delete: Related<void>;
}

/** A group whose resources belong to a property. */
export interface InProperty<T extends Resource> extends Findable<T>, Editable<T> {
  /** All of a property's; for a revisable type, the heads. */
  readonly listForProperty: RelatedList<T>;
  /** The property that a resource belongs to. */
  readonly property: Related<Property>;
}

/** A group whose resources take notes. */
export interface Notable {
  /** The notes on a resource. */
  readonly listNotes: RelatedList<Note>;
  /** Adds a note, which cannot be changed afterwards. */
  readonly createNote: (id: string, text: string, options?: CallOptions) => Promise<Note>;
}

/** A group whose resources have a head and revisions. */
export interface Revisable<T extends Resource> extends InProperty<T>, Notable {
  /** Freezes the head, and gives the revision, which has a new id. */
  readonly revise: Related<T>;
  /** The head and all its revisions, in no fixed order. */
  readonly revisions: RelatedList<T>;
  /** The head of a revision. */
  readonly origin: Related<T>;
  /** The libraries that hold a resource. */
  readonly libraries: RelatedList<Library>;
}

/** How to wait for a build or a package. */
export interface WaitOptions extends CallOptions {
  /** Milliseconds until `REACTOR_STILL_PENDING`: 600,000 by default. The work goes on; wait again by id. */
  readonly timeout?: number;
  /** Milliseconds between polls: by default 250, doubling up to 4000. */
  readonly interval?: number;
}
