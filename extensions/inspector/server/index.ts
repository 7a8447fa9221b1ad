/**
 * The local server behind `eventhub inspect`. Node only.
 *
 * @module inspector/server
 */

export { type InspectorServer, type InspectorServerOptions, startInspector } from './server.js';
