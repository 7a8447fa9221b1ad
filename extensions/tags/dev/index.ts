/**
 * The local page behind `eventhub ext dev`, for working on a Tags extension's views. Node only.
 *
 * @module tags/dev
 */

export { startDevServer, type DevServerOptions } from './server.js';
