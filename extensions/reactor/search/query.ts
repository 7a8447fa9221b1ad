import { isRecord, quote, requireArgument } from '../../../core/toolkit/index.js';
import type { CallOptions } from '../http/api.js';
import { LARGEST_PAGE } from '../http/paginator.js';
import type { Fields, Resource } from '../resources/index.js';

/** The types that search covers. */
export type SearchableType =
  | 'audit_events'
  | 'builds'
  | 'callbacks'
  | 'data_elements'
  | 'environments'
  | 'extension_packages'
  | 'extensions'
  | 'hosts'
  | 'libraries'
  | 'properties'
  | 'rule_components'
  | 'rules';

/** Bounds on an integer field. */
export interface SearchRange {
  /** Greater than. */
  readonly gt?: number | string;
  /** At least. */
  readonly gte?: number | string;
  /** Less than. */
  readonly lt?: number | string;
  /** At most. */
  readonly lte?: number | string;
}

/** What one field must match. Bounds may stand bare or under `range`. */
export interface SearchClause extends SearchRange {
  /** Terms to look for. */
  readonly value?: string | number | boolean;
  /** Whether all terms must match (the default) or any. */
  readonly valueOperator?: 'AND' | 'OR';
  /** Adobe's spelling of `valueOperator`. */
  readonly value_operator?: 'AND' | 'OR';
  /** Whether the field is present. */
  readonly exists?: boolean;
  /** Bounds. */
  readonly range?: SearchRange;
  /** Drop hits whose field is not exactly `value`. The service also matches parts of a name. */
  readonly exact?: boolean;
}

/** A search of the whole company. */
export interface SearchRequest extends CallOptions {
  /** Clauses by field path, such as `attributes.name` or `attributes.*`. A string is a `value`. */
  readonly query: Readonly<Record<string, SearchClause | string>>;
  /** Hits to skip. */
  readonly from?: number;
  /** Hits a page, at most 100. */
  readonly size?: number;
  /** Such as `[{ 'attributes.created_at': 'desc' }]`. */
  readonly sort?: readonly Readonly<Record<string, 'asc' | 'desc'>>[];
  /** All types by default. */
  readonly resourceTypes?: readonly SearchableType[];
  /** Adobe's spelling of `resourceTypes`. */
  readonly resource_types?: readonly SearchableType[];
  /** Only resources that belong to this property. */
  readonly propertyId?: string;
}

// Unlike `isRecord`, this leaves the declared type as it is.
const isObject = (value: unknown): boolean => isRecord(value);
const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

function wireClause(path: string, clause: SearchClause | string): Fields {
  if (typeof clause === 'string') return { value: clause };
  const where = `The search clause for ${quote(path)}`;
  requireArgument(isObject(clause), `${where} must be a string or an object.`);
  const {
    value,
    exists,
    exact,
    range,
    valueOperator,
    value_operator: operator = valueOperator,
    ...bare
  } = clause;
  const bounds = Object.entries<unknown>({ ...bare, ...range }).filter(([, bound]) => bound !== undefined);
  for (const [key, bound] of bounds) {
    requireArgument(
      /^[gl]te?$/.test(key),
      `${where} has ${quote(key)}. Use value, valueOperator, exists, range or exact.`,
    );
    requireArgument(/^-?\d+$/.test(String(bound)), `${where} needs an integer for "${key}".`);
  }
  requireArgument(
    value !== undefined || exists !== undefined || bounds.length > 0,
    `${where} needs a value, exists or a range.`,
  );
  requireArgument(
    operator === undefined || /^(AND|OR)$/.test(operator),
    `${where} needs AND or OR as its operator.`,
  );
  requireArgument(
    !exact || (value !== undefined && !path.includes('*')),
    `${where} can be exact only with a value and without "*".`,
  );
  return {
    value,
    value_operator: operator,
    exists,
    range: bounds.length > 0 ? Object.fromEntries(bounds) : undefined,
  };
}

export function searchBody(request: SearchRequest): Fields {
  requireArgument(
    isObject(request) && isObject(request.query),
    'A search needs a "query", such as { "attributes.name": { value: "Cart" } }.',
  );
  const { query, from, size, sort, propertyId, resourceTypes = request.resource_types } = request;
  requireArgument(isCount(from ?? 0), 'A search\'s "from" is a whole number, 0 or more.');
  requireArgument(
    size === undefined || (isCount(size) && size <= LARGEST_PAGE),
    `A search's "size" is a whole number up to ${LARGEST_PAGE}. For more hits, use search.all().`,
  );
  const scoped =
    propertyId === undefined ? query : { ...query, 'relationships.property.data.id': propertyId };
  const clauses = Object.entries(scoped).map(([path, clause]) => [path, wireClause(path, clause)] as const);
  return { data: { query: Object.fromEntries(clauses), from, size, sort, resource_types: resourceTypes } };
}

export function matchesExactly(hit: Resource, { query }: SearchRequest): boolean {
  return Object.entries(query).every(([path, clause]) => {
    if (typeof clause === 'string' || !clause.exact) return true;
    const field = path
      .split('.')
      .reduce<unknown>((at, key) => (isRecord(at) ? at[key] : undefined), hit.toJSON());
    return String(field) === String(clause.value);
  });
}
