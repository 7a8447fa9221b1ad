/**
 * A client for Adobe's Reactor (Tags) API, library review, and extensions that follow a property.
 *
 * @module reactor
 */

export * from './errors.js';
export type * from './http/api.js';
export * from './resources/index.js';
export * from './review/public.js';
