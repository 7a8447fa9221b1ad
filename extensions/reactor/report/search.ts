import { requireArgument } from '../../../core/toolkit/index.js';
import type { ReactorClient } from '../client.js';
import { mapBounded } from '../concurrency.js';
import { type Resource, RevisableResource } from '../resources/index.js';
import { nullIfNotFound } from '../review/fetch/requests.js';
import { readSettings } from '../review/payload/settings.js';
import type { SearchableType } from '../search/query.js';
import { leavesOf } from './parts.js';
import { type ResourceSummary, summarize } from './summary.js';

/** Options of {@link searchReport}. */
export interface SearchReportOptions {
  /** By default rules, their components, data elements, extensions, libraries and properties. */
  readonly types?: readonly SearchableType[];
  /** By default the whole company. */
  readonly propertyId?: string;
  /** The most hits to give: 100 by default. */
  readonly limit?: number;
}

/** A resource that matches. */
export interface SearchHit extends ResourceSummary {
  /** The property that it belongs to, if any. */
  readonly propertyId: string | null;
  /** For a component, the rules that it is part of. */
  readonly rules: readonly ResourceSummary[];
  /** The first place in its settings that has the text, as `path: line`. */
  readonly excerpt: string | null;
}

/** The result of a search. */
export interface SearchReport {
  /** As the service orders them. */
  readonly hits: readonly SearchHit[];
  /** There are more than `limit`. */
  readonly truncated: boolean;
}

const USUAL_TYPES: readonly SearchableType[] = [
  'rules',
  'rule_components',
  'data_elements',
  'extensions',
  'libraries',
  'properties',
];
const MARGIN = 40;

function excerptOf(resource: Resource, text: string): string | null {
  for (const [path, value] of leavesOf(readSettings(resource) ?? '', 'settings')) {
    for (const line of (typeof value === 'string' ? value : JSON.stringify(value)).split('\n')) {
      const at = line.toLowerCase().indexOf(text.toLowerCase());
      if (at < 0) continue;
      const [from, to] = [Math.max(0, at - MARGIN), at + text.length + MARGIN];
      return `${path}: ${from > 0 ? '…' : ''}${line.slice(from, to).trim()}${to < line.length ? '…' : ''}`;
    }
  }
  return null;
}

const isHistory = (hit: Resource): boolean =>
  hit instanceof RevisableResource && (hit.revisionNumber > 0 || hit.isDeleted);

/** Searches names and settings as they are now. Old revisions, which the service also finds, are left out. */
export async function searchReport(
  client: ReactorClient,
  text: string,
  { types = USUAL_TYPES, propertyId, limit = 100 }: SearchReportOptions = {},
): Promise<SearchReport> {
  requireArgument(text.trim() !== '', 'Give some text to search for.');
  const found: Resource[] = [];
  const request = { query: { 'attributes.*': text }, resourceTypes: types, propertyId };
  for await (const hit of client.search.all(request)) {
    if (!isHistory(hit) && found.push(hit) > limit) break;
  }
  const hits = await mapBounded(found.slice(0, limit), async (hit) => {
    const rules =
      hit.type === 'rule_components'
        ? await Promise.resolve(client.ruleComponents.rules(hit.id)).catch(nullIfNotFound)
        : [];
    return {
      ...summarize(hit),
      propertyId: hit.relationshipId('property'),
      rules: (rules ?? []).filter((rule) => !isHistory(rule)).map(summarize),
      excerpt: excerptOf(hit, text),
    };
  });
  return { hits, truncated: found.length > limit };
}
