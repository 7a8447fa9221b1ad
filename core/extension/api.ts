import type { Draft } from 'immer';
import type { Diagnosis } from '../diagnosis/diagnosis.js';
import type { HubError } from '../errors.js';
import type { EventData } from '../events/data.js';
import type { EventDefinition, TypedEvent } from '../events/define-event.js';
import type { Event } from '../events/event.js';
import type { HubSignals } from '../hub/signals.js';
import type { Clock } from '../ports/clock.js';
import type { Fetch } from '../ports/fetch.js';
import type { Logger } from '../ports/logger.js';
import type { StateDefinition } from '../state/define-state.js';
import type { SharedStateResolution, SharedStateResolver, SharedStateResult } from '../state/shared-state.js';
import type { ExtensionStorage } from '../storage/extension-storage.js';

/** Hears an event. A returned promise holds this extension's next listener and next event. */
export type EventListener<E = Event> = (event: E) => unknown;

/** Returns the event that listeners will get: the same one, or one with other content. */
export type Preprocessor = (event: Event) => Event;

/** Changes a draft of the newest state, or returns a whole new one. */
export type StateRecipe<T> = (draft: Draft<T>) => unknown;

/** Options of {@link HubAccess.registerEventListener}. */
export interface ListenerOptions {
  /** Removes the listener when it aborts. */
  readonly signal?: AbortSignal;
}

/** Options of {@link HubAccess.request}. */
export interface RequestOptions {
  /** Milliseconds to wait, counted from the call: 5000 by default, `Infinity` for no limit. */
  readonly timeout?: number;
  /** Gives up with `ABORTED`. The event is still delivered. */
  readonly signal?: AbortSignal;
}

/** Gets the outcome of {@link HubAccess.dispatchEventWithResponseCallback}: one of the two, once. */
export interface ResponseCallback {
  /** The first response. */
  call(response: Event): unknown;
  /** Why there is none. Without this method, the error is logged. */
  fail?(error: HubError): unknown;
}

/** What both an app (through its hub) and an extension (through `this.api`) can do. */
export interface HubAccess {
  /** Queues an event for every extension, the sender too. No listener runs inside this call. */
  dispatch(event: Event): void;

  /** Dispatches a typed event, and resolves with its typed response. */
  request<Reply>(event: TypedEvent<unknown, Reply>, options?: RequestOptions): Promise<TypedEvent<Reply>>;
  /** Dispatches an event, and resolves with the first response to it. A `TIMEOUT` says why none came. */
  request(event: Event, options?: RequestOptions): Promise<Event>;

  /** {@link HubAccess.request} with a callback, as in Adobe's SDKs. */
  dispatchEventWithResponseCallback(
    event: Event,
    timeoutMs: number,
    callback: ResponseCallback | ((response: Event) => unknown),
  ): void;

  /**
   * Listens for a type and source, ignoring case; either may be the wildcard. Only a listener with both
   * wildcards hears responses.
   *
   * @returns A function that removes the listener.
   */
  registerEventListener(
    type: string,
    source: string,
    listener: EventListener,
    options?: ListenerOptions,
  ): () => void;
  /** Listens for a defined event. Data that fails its schema is reported, and not passed on. */
  registerEventListener<Data, Reply>(
    definition: EventDefinition<Data, Reply>,
    listener: EventListener<TypedEvent<Data, Reply>>,
    options?: ListenerOptions,
  ): () => void;

  /**
   * Reads an extension's state as it stood at `event`, so a slow listener sees what a fast one saw.
   *
   * @param event - `null`, the default, reads the newest.
   * @param barrier - Report `PENDING` until the owner has finished with `event` itself.
   * @param resolution - `LAST_SET` looks past pending versions; the default is `ANY`.
   * @returns `null` when no such extension is registered.
   */
  getSharedState<T = EventData>(
    owner: string | StateDefinition<T>,
    event?: Event | null,
    barrier?: boolean,
    resolution?: SharedStateResolution,
  ): SharedStateResult<T> | null;

  /** {@link HubAccess.getSharedState} for the owner's XDM state. */
  getXDMSharedState<T = EventData>(
    owner: string | StateDefinition<T>,
    event?: Event | null,
    barrier?: boolean,
    resolution?: SharedStateResolution,
  ): SharedStateResult<T> | null;

  /** The highest number given out so far. Every event dispatched from now on gets a higher one. */
  currentNumber(): number;

  /** Who is waiting, at which event, for what and since when. Plain data; `String(diagnosis)` reads well. */
  diagnose(): Diagnosis;

  /**
   * Calls `handler` when the hub shuts down or, on an extension's `api`, when the extension goes; at once
   * if that has happened.
   *
   * @returns A function that cancels this.
   */
  onClose(handler: () => void): () => void;
}

/** An extension's handle on its hub. */
export interface ExtensionApi extends HubAccess {
  /** This extension's own stored values. Not usable in the constructor, which runs before it has a name. */
  readonly storage: ExtensionStorage;
  /** The hub's `fetch`. */
  readonly fetch: Fetch;
  /** The hub's clock. A throw in a timer is contained, and timers end with the extension. */
  readonly clock: Clock;
  /** The hub's log, under this extension's name. */
  readonly log: Logger;
  /** Aborts when the extension is unregistered or the hub shuts down. Pass it to `fetch`. */
  readonly signal: AbortSignal;

  /**
   * Publishes a copy of `state`, in force from `event` on, or from now with `null`.
   *
   * @returns `false`, with a warning, if the state has a version at or after that event.
   */
  createSharedState(state: object | null, event?: Event | null): boolean;
  /** {@link ExtensionApi.createSharedState} for the XDM state. */
  createXDMSharedState(state: object | null, event?: Event | null): boolean;

  /**
   * Reserves a version whose value is not known yet. Readers see `PENDING` and the previous value.
   *
   * @returns `null`, with a warning, if the state has a version at or after that event.
   */
  createPendingSharedState(event?: Event | null): SharedStateResolver | null;
  /** {@link ExtensionApi.createPendingSharedState} for the XDM state. */
  createPendingXDMSharedState(event?: Event | null): SharedStateResolver | null;

  /** Publishes the newest set value (or `{}`) as changed by `recipe`. Unchanged parts are shared. */
  updateSharedState<T = Record<string, unknown>>(recipe: StateRecipe<T>, event?: Event | null): boolean;
  /** {@link ExtensionApi.updateSharedState} for the XDM state. */
  updateXDMSharedState<T = Record<string, unknown>>(recipe: StateRecipe<T>, event?: Event | null): boolean;

  /** Undoes {@link ExtensionApi.stopEvents}, and has `readyForEvent` asked again. */
  startEvents(): void;
  /** Lets the current event finish, then keeps the rest queued. */
  stopEvents(): void;
  /** Removes this extension, with its queue and states. */
  unregisterExtension(): void;

  /**
   * Sees each event before any listener does, and may change its content.
   *
   * @returns A function that removes the preprocessor.
   */
  registerPreprocessor(preprocessor: Preprocessor): () => void;

  /** Subscribes to a signal of the hub until the extension goes, and returns a function that unsubscribes. */
  on<Name extends keyof HubSignals>(name: Name, handler: (signal: HubSignals[Name]) => unknown): () => void;

  /** Says what keeps this extension or its state waiting, for diagnoses to quote. `null` clears it. */
  setDiagnosisNote(note: string | null): void;
  /** Reports a failure of background work on the hub's `error` signal and in its log. */
  reportError(error: unknown, event?: Event | null): void;
}
