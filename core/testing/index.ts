/**
 * A test hub, property-based checks of extensions, a model of the hub, and record and replay.
 *
 * @module eventhub-runtime/testing
 */

export { VirtualClock, type VirtualTimer } from './virtual-clock.js';
