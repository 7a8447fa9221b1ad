import { isRecord, printable } from '../../../core/toolkit/index.js';
import { ParseError } from '../errors.js';
import { parseResource, type Resource } from '../resources/index.js';
import type {
  DocumentOptions,
  HttpMethod,
  ListOptions,
  ReactorApi,
  ReactorDocument,
  ReadOptions,
} from './api.js';
import type { Connection } from './connection.js';
import { lazyList } from './lazy-list.js';
import { pagesOf } from './paginator.js';
import { urlOf } from './url.js';

function isAction(body: unknown): boolean {
  return isRecord(body) && isRecord(body.data) && isRecord(body.data.meta) && 'action' in body.data.meta;
}

export function resourceIn(document: ReactorDocument | null, path: string): Resource {
  if (!isRecord(document?.data))
    throw new ParseError(`The reply from ${printable(path)} holds no resource under "data".`);
  return parseResource(document.data);
}

/** Lists are strict unless told otherwise: a snapshot built on half a list would be wrong without a sign. */
export function createApi(connection: Connection): ReactorApi {
  const document = async (
    method: HttpMethod,
    path: string,
    options: DocumentOptions = {},
  ): Promise<ReactorDocument | null> => {
    const { body, query, signal, repeatable = method !== 'POST' && !isAction(body) } = options;
    const url = urlOf(connection.baseUrl, path, query);
    return connection.send({
      method,
      url,
      signal,
      repeatable,
      body: body === undefined ? undefined : JSON.stringify(body),
    });
  };
  return {
    document,
    async one<T extends Resource>(path: string, options?: ReadOptions) {
      const reply = await document('GET', path, options);
      return reply === null || reply.data === null ? null : (resourceIn(reply, path) as T);
    },
    list: <T extends Resource>(path: string, options?: ListOptions) =>
      lazyList(() => pagesOf(connection, path, { strict: true, ...options }) as AsyncIterable<T[]>),
  };
}
