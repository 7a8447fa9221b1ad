// Wires one hub's parts together, and keeps the hub's own shared state.

import { Dispatcher } from '../delivery/dispatcher.js';
import { Watchdog } from '../diagnosis/watchdog.js';
import { HubError } from '../errors.js';
import { HUB_NAME } from '../events/constants.js';
import { copyData } from '../events/data.js';
import { createApi } from '../extension/create-api.js';
import { Registry } from '../extension/registry.js';
import { States } from '../state/states.js';
import { VERSION } from '../version.js';
import { Environment } from './environment.js';
import type { HubOptions } from './options.js';

export class Runtime {
  readonly env: Environment;
  readonly dispatcher: Dispatcher;
  readonly states: States;
  readonly registry: Registry;
  wrapper = { type: 'N', friendlyName: 'None' };
  readonly #watchdog = new Watchdog(this);
  #shutdown: Promise<void> | undefined;

  constructor(options: HubOptions) {
    this.env = new Environment(options);
    this.dispatcher = new Dispatcher(this.env, () => this.#watchdog.watch());
    this.states = new States(this.env, this.dispatcher, (name) => this.registry.find(name));
    this.registry = new Registry(
      this.dispatcher,
      (member) => createApi(this, member),
      () => this.#publishState(),
    );
  }

  start(): void {
    const { started, closed } = this.dispatcher;
    if (closed) throw new HubError('SHUT_DOWN', 'Cannot start: the hub is shut down. Make a new one.');
    this.dispatcher.start();
    if (!started) this.env.traceLifecycle('started', HUB_NAME);
    this.#publishState();
  }

  async shutdown(): Promise<void> {
    if (!this.dispatcher.closed) {
      this.dispatcher.close();
      this.#watchdog.close();
      this.dispatcher.requests.cancel('SHUT_DOWN', 'the hub shut down');
      this.#shutdown = this.registry.close().then(() => this.env.traceLifecycle('shutdown', HUB_NAME));
    }
    await this.#shutdown;
  }

  #publishState(): void {
    if (!this.dispatcher.started || this.dispatcher.closed) return;
    const listed = [...this.registry.members.values()].filter(
      ({ extension, mailbox }) => extension && mailbox.isOpen,
    );
    const state = {
      version: VERSION,
      wrapper: this.wrapper,
      extensions: Object.fromEntries(listed.map(({ name, details }) => [name, details])),
    };
    this.states.set(this.registry.app, false, copyData(state, 'state'), null);
  }
}
