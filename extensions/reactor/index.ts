/**
 * A client for Adobe's Reactor (Tags) API, library review, and extensions that follow a property.
 *
 * @module reactor
 */

export * from './errors.js';
export type * from './http/api.js';
export * from './resources/index.js';
export * from './review/public.js';
export { ReactorClient, type ReactorClientOptions } from './client.js';
export type * from './endpoints/index.js';
export type * from './http/activity.js';
export type {
  AccessToken,
  ConnectionOptions,
  RateLimit,
  RetryOptions,
  TokenProvider,
} from './http/options.js';
export type { SearchableType, SearchClause, SearchRange, SearchRequest } from './search/query.js';
export { type SearchAllRequest, type SearchEndpoint, SearchResults } from './search/search.js';
export * from './sync/index.js';
