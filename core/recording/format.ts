// Version 1 of the format: a header, then one entry a line. A new kind or field needs no new version.

import type { Diagnosis } from '../diagnosis/diagnosis.js';
import type { EventData } from '../events/data.js';
import type { EventJson } from '../events/event.js';
import type { ErrorPhase, OverflowSignal } from '../hub/signals.js';
import type { LifecycleTrace, ListenTrace, ReadTrace, StateTrace, TimerLeftTrace } from '../hub/trace.js';

/** The first line of a recording. */
export interface RecordingHeader {
  /** Marks the file. */
  readonly format: 'eventhub-recording';
  /** Of the format. */
  readonly version: 1;
  /** The release that wrote it. */
  readonly runtime: string;
  /** Epoch milliseconds, from which each entry's `t` counts. */
  readonly startedAt: number;
  /** Whether the hub already had events or extensions. Such a recording can be read, but not replayed. */
  readonly midRun: boolean;
  /** The extensions that it already had. */
  readonly extensions: readonly string[];
}

/** Any later line: a step of the hub's work, and when it happened. */
export type RecordingEntry = RecordedStep & {
  /** Milliseconds since the header's `startedAt`. Never less than that of the entry before. */
  readonly t: number;
};

/** A signal of the hub, as plain data. An event is written once, and then goes by its number. */
export type RecordedStep =
  | RecordedDispatch
  | RecordedPublish
  | RecordedDelivery
  | RecordedSettlement
  | RecordedError
  | RecordedStall
  | RecordedOverflow
  | RecordedEnd
  | StateTrace
  | ReadTrace
  | ListenTrace
  | LifecycleTrace
  | TimerLeftTrace;

/** An event was numbered. */
export interface RecordedDispatch {
  /** Which step. */
  readonly kind: 'dispatch';
  /** The sending extension, the hub's own name for a state change, `null` for the app. */
  readonly origin: string | null;
  /** The whole event. */
  readonly event: EventJson;
}

/** An event passed the preprocessors and went out. */
export interface RecordedPublish {
  /** Which step. */
  readonly kind: 'publish';
  /** The event's number. */
  readonly number: number;
  /** Present if a preprocessor replaced the event, or it was dispatched before the recording began. */
  readonly data?: EventData | null;
}

/** A gate refused an event, listeners began or ended, or the event was lost to overflow. */
export interface RecordedDelivery {
  /** Which step. */
  readonly kind: 'gated' | 'start' | 'done' | 'dropped';
  /** The receiver. The app's listeners go by the hub's own name. */
  readonly extension: string;
  /** The event's number. */
  readonly number: number;
}

/** A request ended. */
export interface RecordedSettlement {
  /** Which step. */
  readonly kind: 'settled';
  /** The request's number. */
  readonly number: number;
  /** The response's number, or `null` if it failed. */
  readonly response: number | null;
  /** Why it failed. */
  readonly failure?: string;
}

/** Code threw, and the hub carried on. */
export interface RecordedError {
  /** Which step. */
  readonly kind: 'error';
  /** Whose code. */
  readonly extension: string;
  /** Which code. */
  readonly phase: ErrorPhase;
  /** The number of the event in hand, if there was one. */
  readonly number: number | null;
  /** The message of what was thrown. */
  readonly message: string;
  /** Its `code`, if it had one. */
  readonly code?: string;
  /** Its stack, if it had one. */
  readonly stack?: string;
}

/** Something was stuck. */
export interface RecordedStall {
  /** Which step. */
  readonly kind: 'stall';
  /** Who. */
  readonly extension: string;
  /** At which event, for what and since when. */
  readonly message: string;
  /** The whole hub at that moment. */
  readonly diagnosis: Omit<Diagnosis, 'toString'>;
}

/** A stuck extension lost events. */
export interface RecordedOverflow extends OverflowSignal {
  /** Which step. */
  readonly kind: 'overflow';
}

/** The last entry of a recording that was ended in good order. */
export interface RecordedEnd {
  /** Which step. */
  readonly kind: 'end';
  /** It was stopped, the hub shut down, or it reached `maxEntries`. */
  readonly reason: 'stopped' | 'shutdown' | 'full';
}
