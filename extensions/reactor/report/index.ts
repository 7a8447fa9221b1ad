/**
 * Reports for people who review a Tags property. Each is plain data, with a formatter that keeps remote text
 * harmless.
 *
 * @module reactor/report
 */

export { type DiffReport, diffReport, type LibrarySummary, type ResourceChange } from './diff.js';
export { formatDiffMarkdown } from './format/markdown.js';
export type { FormatOptions } from './format/style.js';
export { formatDiff, formatUpstream } from './format/changes.js';
export { formatAudit, formatImpact, formatInventory, formatSearch } from './format/listings.js';
export { type AuditReport, auditReport, type ImpactReport, impactReport, propertyGraph } from './impact.js';
export { type CompanyListing, inventoryReport, type PropertyListing } from './inventory.js';
export { type SearchHit, type SearchReport, searchReport, type SearchReportOptions } from './search.js';
export type { DiffSection, Hunk } from './sections.js';
export type { ResourceSummary } from './summary.js';
export { type UpstreamReport, upstreamReport, type UpstreamStep } from './upstream.js';
