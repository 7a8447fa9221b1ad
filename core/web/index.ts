/**
 * Storage for browsers and React Native.
 *
 * @module eventhub-runtime/web
 */

export { webStorage, type WebStore } from './web-storage.js';
