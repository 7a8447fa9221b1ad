import type { HttpMethod } from './api.js';

/** The request that an activity belongs to. */
export interface ActivitySubject {
  /** Its method. */
  readonly method: HttpMethod;
  /** Its path, without the query. */
  readonly path: string;
}

/** A request is about to be sent. */
export interface RequestActivity extends ActivitySubject {
  /** Tells activities apart. */
  readonly type: 'request';
}

/** A reply came, of any status. */
export interface ResponseActivity extends ActivitySubject {
  /** Tells activities apart. */
  readonly type: 'response';
  /** The HTTP status. */
  readonly status: number;
  /** How long the exchange took. */
  readonly durationMs: number;
}

/** A request waits: to be tried again (`retry`), or for its turn under the rate limit (`wait`). */
export interface DelayActivity extends ActivitySubject {
  /** Tells activities apart. */
  readonly type: 'retry' | 'wait';
  /** For how long. */
  readonly delayMs: number;
  /** Why, fit to print. */
  readonly reason: string;
}

/** A list stopped because the service repeated a page, although it counts more rows. */
export interface IncompleteListActivity extends ActivitySubject {
  /** Tells activities apart. */
  readonly type: 'incomplete-list';
  /** What is missing, fit to print. */
  readonly reason: string;
}

/** What the client is doing. It holds no header, body or query. */
export type ReactorActivity = RequestActivity | ResponseActivity | DelayActivity | IncompleteListActivity;
