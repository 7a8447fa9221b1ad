/**
 * The Signal extension, which sends the postbacks that rules ask for.
 *
 * @module signal
 */

export { Signal, SIGNAL_NAME, type SignalOptions } from './signal.js';
