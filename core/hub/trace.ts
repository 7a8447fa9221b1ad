import type { EventData } from '../events/data.js';
import type { Event } from '../events/event.js';
import type { SharedStateStatus } from '../state/shared-state.js';

/**
 * One step of a hub's work, as the `trace` signal gives it. Handlers run at the moment of the step, so the
 * clock tells them when it was. Later releases may add kinds.
 */
export type TraceRecord =
  | DispatchTrace
  | DeliveryTrace
  | StateTrace
  | ReadTrace
  | ListenTrace
  | RequestTrace
  | LifecycleTrace
  | TimerLeftTrace;

/** An event was numbered (`dispatch`), or has passed the preprocessors and goes out (`publish`). */
export interface DispatchTrace {
  /** Which step. */
  readonly kind: 'dispatch' | 'publish';
  /** With `publish`, as the preprocessors left it. */
  readonly event: Event;
  /** With `dispatch`: the sending extension, the hub's own name for a state change, `null` for the app. */
  readonly origin?: string | null;
}

/**
 * An extension's gate refused an event for the first time (`gated`), its listeners began (`start`) or ended
 * (`done`), or the event was lost to overflow (`dropped`). An event that it does not listen to has no
 * `start` or `done`.
 */
export interface DeliveryTrace {
  /** Which step. */
  readonly kind: 'gated' | 'start' | 'done' | 'dropped';
  /** The receiver. The app's listeners go by the hub's own name. */
  readonly extension: string;
  /** The event. */
  readonly event: Event;
}

/** A shared state was written or resolved (`state`), or the write was refused (`refused`). */
export interface StateTrace {
  /** Which step. */
  readonly kind: 'state' | 'refused';
  /** The owner. */
  readonly extension: string;
  /** Which of its two states. */
  readonly xdm: boolean;
  /** The number of the event from which it holds. */
  readonly version: number;
  /** `SET` or `PENDING`. */
  readonly status: SharedStateStatus;
  /** The value. A pending version has the one before it. */
  readonly value: EventData | null;
}

/** An extension read a shared state. */
export interface ReadTrace {
  /** Which step. */
  readonly kind: 'read';
  /** The reader. */
  readonly extension: string;
  /** Whose state, as the reader spelled it. */
  readonly owner: string;
  /** Which of its two states. */
  readonly xdm: boolean;
  /** What the reader got; `null` if no such owner is registered. */
  readonly status: SharedStateStatus | null;
}

/** An extension added a listener. */
export interface ListenTrace {
  /** Which step. */
  readonly kind: 'listen';
  /** The listening extension. */
  readonly extension: string;
  /** The event type, as given. */
  readonly type: string;
  /** The event source, as given. */
  readonly source: string;
}

/** A request ended. */
export interface RequestTrace {
  /** Which step. */
  readonly kind: 'settled';
  /** The request. */
  readonly event: Event;
  /** The response, or `null` if it failed. */
  readonly response: Event | null;
  /** The message of the error, if it failed. */
  readonly failure?: string;
}

/** An extension came or went, or stopped or restarted its events; or the hub started or shut down. */
export interface LifecycleTrace {
  /** Which step. */
  readonly kind: 'registered' | 'unregistered' | 'stopped' | 'resumed' | 'started' | 'shutdown';
  /** Who. For `started` and `shutdown`, the hub's own name. */
  readonly extension: string;
}

/** An extension went with a timer of `api.clock` still waiting, and the hub cancelled it. */
export interface TimerLeftTrace {
  /** Which step. */
  readonly kind: 'timer-left';
  /** Whose timer. */
  readonly extension: string;
  /** The delay that it was set with. */
  readonly ms: number;
}
