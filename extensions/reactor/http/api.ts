import type { Fields, Resource } from '../resources/index.js';

/** What every call accepts. */
export interface CallOptions {
  /** Stops the call, its waits and its retries with `ABORTED`. */
  readonly signal?: AbortSignal;
}

/** Options of a single request. */
export interface ReadOptions extends CallOptions {
  /** Query parameters, not yet encoded. */
  readonly query?: Readonly<Record<string, string | number>>;
}

/** Options of {@link ReactorApi.document}. */
export interface DocumentOptions extends ReadOptions {
  /** Sent as JSON. */
  readonly body?: unknown;
  /** Whether sending it twice is harmless. By default that holds for all but POST and a `meta.action`. */
  readonly repeatable?: boolean;
}

/**
 * Conditions by Adobe's attribute name, such as `{ state: 'EQ published', name: 'CONTAINS cart' }`.
 * The operators are `EQ`, `NOT`, `LT`, `GT`, `BETWEEN a,b` and `CONTAINS`. A bare value means `EQ`.
 */
export type Filter = Readonly<Record<string, string | number | boolean | undefined>>;

/** Options of every list. */
export interface ListOptions extends CallOptions {
  /** Sent to the service, and checked again on each row. */
  readonly filter?: Filter;
  /** Such as `-created_at` or `+name,-created_at`. */
  readonly sort?: string;
  /** Stop after this many rows. */
  readonly limit?: number;
  /** If the service repeats a page while it counts more rows, throw `REACTOR_INCOMPLETE_LIST` rather than stop. */
  readonly strict?: boolean;
}

/** Await it for the rows of every page, or use `for await` to fetch pages as needed. Until then nothing is sent. */
export interface ResourceList<T extends Resource = Resource> extends Promise<T[]>, AsyncIterable<T> {}

/** A JSON:API document, as it came. */
export interface ReactorDocument {
  /** A resource object, a list of them, or `null`. */
  readonly data?: unknown;
  /** Related resource objects. */
  readonly included?: readonly unknown[];
  /** Such as `pagination`. */
  readonly meta?: Fields;
  /** Such as `next`. */
  readonly links?: Fields;
}

/** The methods that the service uses. */
export type HttpMethod = 'GET' | 'POST' | 'PATCH' | 'DELETE';

/** Requests by path, such as `/rules/RL123`, with the client's token, rate limit, retries and errors. */
export interface ReactorApi {
  /** One resource; `null` for `data: null`. A 404 throws. `T` is the caller's claim. */
  one<T extends Resource = Resource>(path: string, options?: ReadOptions): Promise<T | null>;
  /** A complete list. `T` is the caller's claim. */
  list<T extends Resource = Resource>(path: string, options?: ListOptions): ResourceList<T>;
  /** The raw reply; `null` if it has no body. */
  document(method: HttpMethod, path: string, options?: DocumentOptions): Promise<ReactorDocument | null>;
}
