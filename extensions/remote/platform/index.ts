export type { RemoteProject, RemoteProjectState, RemoteService, RemoteState } from './contract.js';
export { remoteState, type RemoteTab, type RemoteValue } from './contract.js';
export type { RemoteExtensionOptions, RemoteInstance } from './options.js';
export { createPlatformServer } from './platform-server.js';
export type { AccessQuestion, PlatformServer, PlatformServerOptions } from './platform-server.js';
export { RemoteExtension } from './remote-extension.js';
export { RemoteExtensionApi } from './remote-extension-api.js';
