// Filters, sorting and pages. As at Adobe, a filter that makes no sense is ignored without a word.
import type { Attributes, Row } from '../model/row.js';
import { badRequest, type Call } from './call.js';
import { render } from './render.js';
import type { Reply } from './reply.js';

const DEFAULT_PAGE_SIZE = 25;
const MAX_PAGE_SIZE = 100;

const FILTERABLE = new Set([
  ...['created_at', 'updated_at', 'name', 'display_name', 'token', 'platform', 'type_of', 'status'],
  ...['dirty', 'enabled', 'origin_id', 'published', 'published_at', 'revision_number', 'negate'],
  ...['state', 'stage', 'archive', 'availability', 'version', 'app_id', 'key_type', 'messaging_service'],
]);

const valueOf = (row: Row, name: string): unknown =>
  name === 'origin_id' ? row.origin.id : row.attributes[name];

/** Orders two attribute values. Nulls come first. */
export function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const [left = '', right = ''] = [a, b].map((value) =>
    typeof value === 'string' ? value : JSON.stringify(value ?? undefined),
  );
  return left < right ? -1 : Number(left > right);
}

export function listReply(
  { store, url }: Call,
  rows: Row[],
  show = (row: Row): unknown => render(store, row),
): Reply {
  const query = Object.fromEntries(url.searchParams);
  const found = sorted(filtered(rows, query), query.sort);
  const page = pageParameter(query, 'page[number]', 1);
  const size = Math.min(pageParameter(query, 'page[size]', DEFAULT_PAGE_SIZE), MAX_PAGE_SIZE);
  const pages = Math.ceil(found.length / size);
  const linkTo = (number: number): string => {
    const link = new URL(url);
    link.searchParams.set('page[number]', String(number));
    link.searchParams.set('page[size]', String(size));
    return link.href;
  };

  const body: Attributes = {
    data: found.slice((page - 1) * size, page * size).map((row) => show(row)),
    meta: {
      pagination: {
        current_page: page,
        next_page: page < pages ? page + 1 : null,
        prev_page: page > 1 ? page - 1 : null,
        total_pages: pages,
        total_count: found.length,
      },
    },
  };
  if (pages > 1) {
    body.links = { self: linkTo(page), ...(page < pages && { next: linkTo(page + 1) }), last: linkTo(pages) };
  }
  return { status: 200, body };
}

function pageParameter(query: Record<string, string>, name: string, fallback: number): number {
  const value = Number(query[name] ?? fallback);
  if (!Number.isSafeInteger(value) || value < 1) throw badRequest(`${name} must be a whole number from 1.`);
  return value;
}

function filtered(rows: Row[], query: Record<string, string>): Row[] {
  let found = rows;
  for (const [key, expression] of Object.entries(query)) {
    const name = /^filter\[(\w+)\]$/.exec(key)?.[1] ?? '';
    const accepts = FILTERABLE.has(name) ? parseFilter(expression, name.endsWith('_at')) : undefined;
    if (accepts)
      found = found.filter((row) => valueOf(row, name) === undefined || accepts(valueOf(row, name)));
  }
  return found;
}

function parseFilter(expression: string, isTime: boolean): ((value: unknown) => boolean) | undefined {
  const [, operator = '', rest = ''] = /^([A-Z]+) (.+)$/s.exec(expression) ?? [];
  // Alternatives come as "EQ a,b" or as "EQ a,EQ b".
  const operands = rest
    .split(',')
    .map((part) => (part.startsWith(`${operator} `) ? part.slice(operator.length + 1) : part));
  const [first = '', second] = operands;
  const against = (value: unknown, operand: string): number => {
    if (value === null) return operand === 'null' ? 0 : NaN;
    if (isTime) return Date.parse(value as string) - Date.parse(operand);
    return typeof value === 'number' ? value - Number(operand) : compareValues(value, operand);
  };
  switch (operator) {
    case 'EQ':
      return (value) => operands.some((operand) => against(value, operand) === 0);
    case 'NOT':
      return (value) => operands.every((operand) => against(value, operand) !== 0);
    case 'LT':
      return (value) => against(value, first) < 0;
    case 'GT':
      return (value) => against(value, first) > 0;
    case 'BETWEEN':
      return second ? (value) => against(value, first) >= 0 && against(value, second) <= 0 : undefined;
    case 'CONTAINS':
      return (value) => typeof value === 'string' && operands.some((operand) => value.includes(operand));
    default:
      return undefined;
  }
}

function sorted(rows: Row[], sort = ''): Row[] {
  // The sort is stable, so the last key goes first. An unescaped "+" arrives as a space.
  for (const key of sort.split(',').filter(Boolean).reverse()) {
    const name = key.replace(/^[-+ ]/, '');
    const direction = key.startsWith('-') ? -1 : 1;
    rows.sort((a, b) => direction * compareValues(valueOf(a, name), valueOf(b, name)));
  }
  return rows;
}
