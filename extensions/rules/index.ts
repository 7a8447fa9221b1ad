/**
 * Mobile rules: the engine, event history and the `Rules` extension.
 *
 * @module rules
 */

export * from './history/index.js';
export * from './engine/index.js';
export * from './extension/index.js';
