/**
 * The Lifecycle extension: sessions, and the context of installs, launches, upgrades and crashes.
 *
 * @module lifecycle
 */

export { Lifecycle, LIFECYCLE_NAME } from './lifecycle.js';
export type { LifecycleOptions } from './options.js';
