export * from './chain.js';
export {
  type ChangesetDocument,
  type ComparisonStatus,
  LibraryComparison,
  type LibraryComparisonEntry,
} from './comparison.js';
export * from './comprehensive.js';
export { MemoryRevisionCache, type RevisionCache } from './fetch/cache.js';
export * from './graph/dependency-graph.js';
export { LibraryWithResources } from './library-with-resources.js';
export type * from './methods.js';
export type { NormalizationStatus, NormalizedPayload } from './payload/normalize.js';
export type { LibraryResource, ResourceOrId, ResourceSet } from './resource-set.js';
export * from './revision.js';
export * from './snapshot.js';
