// What a hub tells its observers. Nothing here may disturb delivery, and a trace costs nothing unheard.

import { EventEmitter } from 'eventemitter3';
import type { Diagnosis } from '../diagnosis/diagnosis.js';
import { messageOf, requireArgument } from '../errors.js';
import type { Event } from '../events/event.js';
import { contain } from '../contain.js';
import type { Logger } from '../ports/logger.js';
import type { TraceRecord } from './trace.js';

/** The part of an extension, or of the app, whose code failed. */
export type ErrorPhase =
  | 'constructor'
  | 'onRegistered'
  | 'onUnregistered'
  | 'readyForEvent'
  | 'listener'
  | 'preprocessor'
  | 'callback'
  | 'background';

/** Code threw, or reported a failure, and the hub carried on. */
export interface ErrorSignal {
  /** What was thrown. A {@link HubError} when the hub itself found the fault. */
  readonly error: unknown;
  /** Whose code it was. The app's listeners and callbacks go by the hub's own name. */
  readonly extension: string;
  /** The event in hand, if there was one. */
  readonly event: Event | null;
  /** Which code it was. */
  readonly phase: ErrorPhase;
  /** All of the above in a sentence. */
  readonly message: string;
}

/** An event has waited longer than `limits.stallMs`. Signalled once for each stall. */
export interface StallSignal {
  /** Who is stuck; the hub's own name when it was never started. */
  readonly extension: string;
  /** Who waits, at which event, for what and since when. */
  readonly message: string;
  /** The whole hub at that moment. */
  readonly diagnosis: Diagnosis;
}

/** A stuck extension's backlog passed `limits.maxBacklog`, and it lost its oldest events. */
export interface OverflowSignal {
  /** Who lost them. */
  readonly extension: string;
  /** How many, since the last such signal. */
  readonly dropped: number;
  /** How many, since it was registered. */
  readonly total: number;
}

/** What {@link EventHub.on} offers, by name. */
export interface HubSignals {
  /** Code threw and was contained. */
  error: ErrorSignal;
  /** Something is stuck. */
  stall: StallSignal;
  /** Events were lost. */
  overflow: OverflowSignal;
  /** A step of the hub's work. */
  trace: TraceRecord;
}

const NAMES: readonly string[] = ['error', 'stall', 'overflow', 'trace'];

export class Signals {
  /** Check this before building a trace record. */
  tracing = false;
  readonly #emitter = new EventEmitter();
  readonly #log: Logger;

  constructor(log: Logger) {
    this.#log = log;
  }

  on<Name extends keyof HubSignals>(name: Name, handler: (signal: HubSignals[Name]) => unknown): () => void {
    requireArgument(
      NAMES.includes(name) && typeof handler === 'function',
      `hub.on needs one of ${NAMES.join(', ')}, and a function. For events, use registerEventListener.`,
    );
    const complain = (error: unknown): void =>
      this.#log.error(`A handler of the ${name} signal threw: ${messageOf(error)}`, error);
    const contained = (signal: HubSignals[Name]): void => contain(() => handler(signal), complain);
    const change = (method: 'on' | 'off'): void => {
      this.#emitter[method](name, contained);
      this.tracing = this.#emitter.listenerCount('trace') > 0;
    };
    change('on');
    return () => change('off');
  }

  emit<Name extends keyof HubSignals>(name: Name, signal: HubSignals[Name]): void {
    this.#emitter.emit(name, signal);
  }
}
