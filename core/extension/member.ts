// All that the hub keeps for one extension. The app has one too, under the hub's own name.

import { contain, ignore } from '../contain.js';
import type { Dispatcher } from '../delivery/dispatcher.js';
import { Mailbox } from '../delivery/mailbox.js';
import { requireArgument } from '../errors.js';
import type { Event } from '../events/event.js';
import type { Environment } from '../hub/environment.js';
import type { ErrorPhase } from '../hub/signals.js';
import { createLog, type Logger } from '../ports/logger.js';
import { StateStore } from '../state/state-store.js';
import { NamespacedStorage } from '../storage/extension-storage.js';
import type { Extension } from './extension.js';
import { ExtensionClock } from './extension-clock.js';

export class Member {
  readonly mailbox: Mailbox;
  readonly log: Logger;
  readonly clock: ExtensionClock;
  readonly storage: NamespacedStorage;
  extension: Extension | undefined;
  /** Its entry in the hub's own state. */
  details: object | null = null;
  /** What it says keeps it waiting. */
  note: string | null = null;
  /** From when its name is accepted until it goes. */
  registered = false;
  closed = false;

  readonly #env: Environment;
  readonly #closeHandlers = new Set<() => void>();
  #stores = [new StateStore(), new StateStore()] as const;

  constructor(dispatcher: Dispatcher, name: string) {
    const env = (this.#env = dispatcher.env);
    this.mailbox = new Mailbox(dispatcher, name);
    this.log = createLog(env, () => this.name);
    this.clock = new ExtensionClock(env.clock, (callback) => {
      this.contain(callback, 'background');
      // The timer may have changed a field that the gate looks at.
      dispatcher.wake(this.mailbox);
    });
    const namespace = (): string => {
      requireArgument(!!this.details, 'Storage cannot be used in a constructor. Use onRegistered.');
      return this.name.toLowerCase();
    };
    this.storage = new NamespacedStorage(env.storage, namespace, (error) =>
      env.report(error, this.name, 'background'),
    );
  }

  /** Its class's name, until the extension has been constructed. */
  get name(): string {
    return this.mailbox.name;
  }

  store(xdm: boolean): StateStore {
    return this.#stores[xdm ? 1 : 0];
  }

  contain(code: () => unknown, phase: ErrorPhase, event?: Event): void {
    contain(code, (error) => this.#env.report(error, this.name, phase, event));
  }

  onClose(handler: () => void): () => void {
    if (this.closed) {
      this.contain(handler, 'callback');
      return ignore;
    }
    const entry = (): void => this.contain(handler, 'callback');
    this.#closeHandlers.add(entry);
    return () => void this.#closeHandlers.delete(entry);
  }

  close(): void {
    this.closed = true;
    this.registered = false;
    this.#stores = [new StateStore(), new StateStore()];
    for (const handler of this.#closeHandlers) handler();
    this.#closeHandlers.clear();
  }

  /** After the extension's last code has run: cancels the timers it left, and lets its writes finish. */
  release(): Promise<void> {
    for (const ms of this.clock.close()) {
      this.#env.signals.emit('trace', { kind: 'timer-left', extension: this.name, ms });
    }
    return this.storage.settled();
  }
}
