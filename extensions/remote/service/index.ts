export { type AccessClient, type AccessClientOptions, createAccessClient } from './access.js';
export type { EventScope, ProjectScope, ServiceFeed, ServiceHandler, ServiceHandlers } from './handlers.js';
export type { ExtensionServerOptions } from './options.js';
export { createExtensionServer, type ExtensionServer } from './server.js';
