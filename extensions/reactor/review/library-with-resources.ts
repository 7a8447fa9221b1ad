import { type DataElement, type ExtensionResource, Library, type Rule } from '../resources/index.js';
import { type LibraryResource, membersOf, type ResourceSet } from './resource-set.js';

export function indexOf(set: ResourceSet): Record<string, string> {
  return Object.fromEntries(membersOf(set).map(({ originId, revisionId }) => [originId, revisionId]));
}

/** A library with its own changes. What it inherits is in its snapshot. */
export class LibraryWithResources extends Library implements ResourceSet {
  /** The rule revisions that it lists. */
  readonly rules: readonly Rule[];
  /** The data element revisions that it lists. */
  readonly dataElements: readonly DataElement[];
  /** The extension revisions that it lists. */
  readonly extensions: readonly ExtensionResource[];
  /** Revision ids by origin id. A resource that the library does not list has no key. */
  readonly resourceIndex: Readonly<Record<string, string>>;

  /** @internal */
  constructor(library: Library, set: ResourceSet) {
    super(library.toJSON());
    this.rules = set.rules;
    this.dataElements = set.dataElements;
    this.extensions = set.extensions;
    this.resourceIndex = indexOf(set);
  }

  /** Rules, data elements and extensions. */
  get allResources(): LibraryResource[] {
    return membersOf(this);
  }
}
