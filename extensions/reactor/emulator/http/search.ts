import { isRecord } from '../../../../core/toolkit/index.js';
import type { Attributes, Row } from '../model/row.js';
import { badRequest, type Call } from './call.js';
import { compareValues } from './lists.js';
import { identify, render } from './render.js';
import type { Reply } from './reply.js';
import { relatedOne, SHAPES } from './shapes.js';

const SEARCHABLE: readonly unknown[] = [
  ...['audit_events', 'builds', 'callbacks', 'data_elements', 'environments', 'extension_packages'],
  ...['extensions', 'hosts', 'libraries', 'properties', 'rule_components', 'rules'],
];
const EXACT =
  /^(id|type|state|stage|status|platform|availability|type_of|review_status|storage_duration|.*_at)$/;
const BOUNDS: Record<string, (difference: number) => boolean> = {
  gt: (difference) => difference > 0,
  gte: (difference) => difference >= 0,
  lt: (difference) => difference < 0,
  lte: (difference) => difference <= 0,
};

type Field = readonly [name: string, value: unknown];

/** How well a resource meets one clause. 0 is a miss. */
type Clause = (row: Row) => number;

export function search({ store, data }: Call): Reply {
  if (!isRecord(data)) throw badRequest('Send a body such as { "data": { "query": {} } }.');
  const { query = {}, sort = [], resource_types: types = SEARCHABLE } = data;
  const [from, size] = [Number(data.from ?? 0), Number(data.size ?? 25)];
  if (!Number.isInteger(from) || from < 0) throw badRequest('from must be a whole number from 0.');
  if (!Number.isInteger(size) || size < 0 || size > 100) throw badRequest('size must be from 0 to 100.');
  if (!isRecord(query)) throw badRequest('query must be an object, keyed by field path.');
  if (!Array.isArray(sort) || !sort.every(isRecord))
    throw badRequest('sort must be a list of { path: order }.');
  if (!Array.isArray(types) || !types.every((type) => SEARCHABLE.includes(type))) {
    throw badRequest(`resource_types must be a list from: ${SEARCHABLE.join(', ')}.`);
  }

  const wanted = types.length > 0 ? types : SEARCHABLE;
  const clauses = Object.entries(query).map(([path, clause]) => parseClause(path, clause));
  const hits: { row: Row; score: number }[] = [];
  for (const row of store.all()) {
    if (!wanted.includes(row.type)) continue;
    const scores = clauses.map((clause) => clause(row));
    if (!scores.includes(0)) hits.push({ row, score: scores.reduce((sum, score) => sum + score, 0) });
  }
  hits.sort((a, b) => b.score - a.score);
  for (const [path, order] of sort.flatMap((key) => Object.entries(key)).reverse()) {
    if (order !== 'asc' && order !== 'desc') throw badRequest(`The order for ${path} must be asc or desc.`);
    const valueOf = ({ row }: { row: Row }): unknown => fieldsAt(row, path)[0]?.[1];
    hits.sort((a, b) => (order === 'asc' ? 1 : -1) * compareValues(valueOf(a), valueOf(b)));
  }
  const page = hits.slice(from, from + size).map(({ row }) => render(store, row));
  return { status: 200, body: { data: page, meta: { total_hits: hits.length } } };
}

function parseClause(path: string, clause: unknown): Clause {
  if (!isRecord(clause))
    throw badRequest(`The query for ${path} must be an object, such as { "value": "…" }.`);
  const { value, exists, value_operator: operator = 'AND', range = clause } = clause;
  if (operator !== 'AND' && operator !== 'OR') throw badRequest('value_operator must be AND or OR.');
  if (!isRecord(range)) throw badRequest(`The range for ${path} must be an object.`);
  const bounds = Object.entries(BOUNDS).filter(([name]) => range[name] !== undefined);
  if (!bounds.every(([name]) => Number.isInteger(Number(range[name])))) {
    throw badRequest(`The range for ${path} takes whole numbers only.`);
  }
  const inRange = ([, found]: Field): boolean =>
    typeof found === 'number' && bounds.every(([name, holds]) => holds(found - Number(range[name])));
  const terms = value === undefined ? [] : textOf(value).split(/\s+/).filter(Boolean);

  return (row) => {
    const fields = fieldsAt(row, path);
    if (exists !== undefined && fields.length > 0 !== (textOf(exists) === 'true')) return 0;
    if (bounds.length > 0 && !fields.some(inRange)) return 0;
    if (terms.length === 0) return 1;
    const matched = terms.filter((term) => fields.some((field) => matches(field, term))).length;
    return operator === 'OR' || matched === terms.length ? matched : 0;
  };
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

function matches([name, value]: Field, term: string): boolean {
  if (typeof value === 'number') return value === Number(term);
  const text = textOf(value);
  if (name === 'delegate_descriptor_id') {
    return term.split('::').every((part) => part === '' || text.split('::').includes(part));
  }
  if (typeof value === 'boolean' || EXACT.test(name)) return text === term;
  return text.toLowerCase().includes(term.toLowerCase());
}

/** The values, other than null, that a dotted path reaches. `*` stands for any key, and `meta` is out of reach. */
function fieldsAt(row: Row, path: string): Field[] {
  const document: Attributes = { id: row.id, type: row.type, attributes: row.attributes };
  if (path.startsWith('relationships.')) {
    document.relationships = Object.fromEntries(
      SHAPES[row.type].one.map((name) => [name, { data: identify(relatedOne(row, name)) }]),
    );
  }
  let fields: Field[] = [['', document]];
  for (const step of path.split('.')) {
    fields = fields.flatMap(([, value]): Field[] => {
      if (!isRecord(value)) return [];
      if (step === '*') return Object.entries(value);
      return Object.hasOwn(value, step) ? [[step, value[step]]] : [];
    });
  }
  return fields.filter(([, value]) => value !== null && value !== undefined);
}
