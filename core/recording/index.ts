/**
 * Records a hub's work as JSON Lines, and reads it back. No Node built-in is used.
 *
 * @module recording
 */

export type * from './format.js';
export { readRecording, type Recording } from './read-recording.js';
export { record, type Recordable, type Recorder, type RecordOptions } from './record.js';
export { REDACTED, type Redacting, type Redaction } from './redact.js';
