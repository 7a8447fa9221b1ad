import { isRecord, printable, requireArgument } from '../../../core/toolkit/index.js';
import { ParseError, ReactorError } from '../errors.js';
import { type Fields, parseResource, type Resource } from '../resources/index.js';
import type { ListOptions, ReactorDocument } from './api.js';
import type { Connection } from './connection.js';
import { compileFilter } from './filter.js';
import { firstSightings } from './lazy-list.js';
import { resolveSameOrigin, urlOf } from './url.js';

export const LARGEST_PAGE = 100;
const SMALLEST_PAGE = 25;

export function checkLimit(limit: number): void {
  requireArgument(
    limit === Infinity || (Number.isInteger(limit) && limit >= 0),
    'A "limit" is a whole number, 0 or more.',
  );
}

export function rowsIn(document: ReactorDocument | null, path: string): Resource[] {
  if (!Array.isArray(document?.data))
    throw new ParseError(`The reply from ${printable(path)} has no "data" list.`);
  return document.data.map(parseResource);
}

function paginationIn(document: ReactorDocument | null): Fields {
  const pagination = document?.meta?.pagination;
  return isRecord(pagination) ? pagination : {};
}

function nextLink(document: ReactorDocument | null, from: string, path: string): string | null {
  const next = document?.links?.next;
  const link = isRecord(next) ? next.href : next;
  if (typeof link !== 'string' || link === '') return null;
  const url = resolveSameOrigin(link, from);
  if (url || paginationIn(document).next_page === null) return url;
  throw new ReactorError(
    'REACTOR_INCOMPLETE_LIST',
    `The list ${printable(path)} goes on at another origin, where the token is never sent. Check "baseUrl", and any proxy on the way.`,
  );
}

/** The rows of a list, a page at a time. Ends at the last page, or at one that brings nothing new. */
export async function* pagesOf(
  connection: Connection,
  path: string,
  options: ListOptions = {},
): AsyncGenerator<Resource[]> {
  const { sort, signal, strict, limit = Infinity } = options;
  checkLimit(limit);
  const filter = compileFilter(options.filter);
  const size = Math.min(Math.max(limit, SMALLEST_PAGE), LARGEST_PAGE);
  const query = { ...filter.query, ...(sort ? { sort } : {}), 'page[size]': size };
  const unseen = firstSightings();
  let url: string | null = urlOf(connection.baseUrl, path, query);
  let received = 0;
  let wanted = limit;

  while (url && wanted > 0) {
    const document = await connection.send({ method: 'GET', url, signal, repeatable: true });
    const { next_page: nextPage, total_count: total } = paginationIn(document);
    const sent = rowsIn(document, path);
    const fresh = unseen(sent);
    if (fresh.length === 0) {
      if (sent.length === 0 || Number(total) <= received) return;
      const reason = `The list ${printable(path)} may be incomplete: after ${received} rows the service repeated a page.`;
      if (strict) throw new ReactorError('REACTOR_INCOMPLETE_LIST', `${reason} Try again.`);
      connection.report({ type: 'incomplete-list', method: 'GET', path: printable(path), reason });
      return;
    }
    received += fresh.length;
    const rows = fresh.filter(filter.accepts).slice(0, wanted);
    wanted -= rows.length;
    yield rows;
    if (wanted === 0) return;
    url =
      Number(nextPage) > 0
        ? urlOf(connection.baseUrl, path, { ...query, 'page[number]': Number(nextPage) })
        : nextLink(document, url, path);
  }
}
