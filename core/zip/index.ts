/**
 * Reads zip archives from strangers, in memory and within limits. No Node built-in is used.
 *
 * @module zip
 */

export { readZip, type ZipOptions } from './read-zip.js';
