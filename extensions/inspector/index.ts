/**
 * The `Inspector` extension, which streams a hub's work to `eventhub inspect`. No Node built-in is used.
 *
 * @module inspector
 */

export { Inspector, INSPECTOR_NAME, type InspectorOptions } from './feed/inspector.js';
