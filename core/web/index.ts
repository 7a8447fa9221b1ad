/**
 * Storage for browsers and React Native.
 *
 * @module web
 */

export { webStorage, type WebStore } from './web-storage.js';
