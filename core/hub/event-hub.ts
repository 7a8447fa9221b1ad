import { requireArgument } from '../errors.js';
import { createAccess } from '../extension/access.js';
import type { HubAccess } from '../extension/api.js';
import type { ExtensionClass } from '../extension/extension.js';
import type { RegistrationResult } from '../extension/registry.js';
import type { LogLevel } from '../ports/logger.js';
import type { HubOptions } from './options.js';
import { Runtime } from './runtime.js';
import type { HubSignals } from './signals.js';

/** The framework that an app is written in, as Adobe's SDKs name it. */
export interface Wrapper {
  /** A one-letter code, such as `R`. */
  readonly type: string;
  /** For people, such as `React Native`. */
  readonly friendlyName: string;
}

/**
 * Delivers events to extensions, each in the same order and one at a time, and keeps their shared states.
 * Hubs share nothing with each other.
 *
 * @example
 * const hub = new EventHub();
 * await hub.registerExtensions([Greeter]);
 * const reply = await hub.request(new Event('Greet', 'greeting', 'request'));
 */
export class EventHub implements HubAccess {
  /** Queues an event for every extension. Before the start, events wait. Throws `SHUT_DOWN` afterwards. */
  declare readonly dispatch: HubAccess['dispatch'];
  /** Dispatches an event, and resolves with the first response to it. A `TIMEOUT` says why none came. */
  declare readonly request: HubAccess['request'];
  /** {@link EventHub.request} with a callback, as in Adobe's SDKs. */
  declare readonly dispatchEventWithResponseCallback: HubAccess['dispatchEventWithResponseCallback'];
  /** Listens as an extension would. The app's listeners share one queue, so one runs at a time. */
  declare readonly registerEventListener: HubAccess['registerEventListener'];
  /** Reads an extension's state as it stood at an event; see {@link HubAccess.getSharedState}. */
  declare readonly getSharedState: HubAccess['getSharedState'];
  /** {@link EventHub.getSharedState} for the owner's XDM state. */
  declare readonly getXDMSharedState: HubAccess['getXDMSharedState'];
  /** The highest number given out so far. Every event dispatched from now on gets a higher one. */
  declare readonly currentNumber: HubAccess['currentNumber'];
  /** Who is waiting, at which event, for what and since when. Plain data; `String(diagnosis)` reads well. */
  declare readonly diagnose: HubAccess['diagnose'];
  /** Calls a handler when the hub shuts down, and returns a function that cancels this. */
  declare readonly onClose: HubAccess['onClose'];

  readonly #runtime: Runtime;

  /** The hub holds events until `start` or `registerExtensions`. */
  constructor(options: HubOptions = {}) {
    const runtime = (this.#runtime = new Runtime(options));
    Object.assign(
      this,
      createAccess(runtime, runtime.registry.app, () => null),
    );
  }

  /** How much the hub and its extensions log. */
  get logLevel(): LogLevel {
    return this.#runtime.env.level;
  }

  /** Takes effect at once. */
  set logLevel(level: LogLevel) {
    this.#runtime.env.setLevel(level);
  }

  /** Constructs an extension and resolves when its `onRegistered` has ended. Does not start the hub. */
  async registerExtension(type: ExtensionClass): Promise<void> {
    const { error } = await this.#runtime.registry.register(type);
    if (error) throw error;
  }

  /** Registers them all, then starts the hub. One that fails is logged and listed, and stops nobody else. */
  async registerExtensions(
    types: Iterable<ExtensionClass>,
    callback?: (results: RegistrationResult[]) => unknown,
  ): Promise<RegistrationResult[]> {
    requireArgument(Symbol.iterator in Object(types), 'registerExtensions takes a list of classes.');
    const { registry, dispatcher } = this.#runtime;
    const results = await Promise.all([...types].map((type) => registry.register(type)));
    if (!dispatcher.closed) this.#runtime.start();
    registry.app.contain(() => callback?.(results), 'callback');
    return results;
  }

  /** Removes an extension with its queue and states at once, and resolves after its `onUnregistered`. */
  async unregisterExtension(classOrName: ExtensionClass | string): Promise<void> {
    const { registry } = this.#runtime;
    await registry.unregister(registry.lookUp(classOrName));
  }

  /** Begins delivery, with the events that have waited. Each call publishes the hub's own state. */
  async start(): Promise<void> {
    this.#runtime.start();
    await Promise.resolve();
  }

  /**
   * Discards queued events, rejects open requests with `SHUT_DOWN` and unregisters every extension. Resolves
   * when their writes to storage have finished. To deliver what is queued, await {@link EventHub.idle} first.
   */
  shutdown(): Promise<void> {
    return this.#runtime.shutdown();
  }

  /**
   * Resolves when nothing more can run. It waits for async listeners, so one must not await it. It does not
   * wait for gates, stopped extensions, timers or downloads.
   */
  idle(): Promise<void> {
    return this.#runtime.dispatcher.idle();
  }

  /** Subscribes to a signal, and returns a function that unsubscribes. */
  on<Name extends keyof HubSignals>(name: Name, handler: (signal: HubSignals[Name]) => unknown): () => void {
    return this.#runtime.env.signals.on(name, handler);
  }

  /** Names the app's framework in the hub's own state. Ignored after the start. */
  setWrapper(wrapper: Wrapper): void {
    if (!this.#runtime.dispatcher.started) this.#runtime.wrapper = wrapper;
  }
}
