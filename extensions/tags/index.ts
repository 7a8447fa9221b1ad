/**
 * The Tags engines, and the extension that joins one to a hub.
 *
 * @module tags
 */

export type * from './edge/contract.js';
export { createEdgeEngine } from './edge/engine.js';
export { TAGS_NAME, type TagsOutcome, TagsRuleOutcome } from './extension/contract.js';
export { hubPackage } from './extension/package.js';
export { Tags, type TagsOptions } from './extension/tags.js';
export type * from './container.js';
export { startWebEngine } from './web/engine.js';
