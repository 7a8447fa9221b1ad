// The only writer of the shared state. It is pending until the service is known, and again while a new
// project's first attempt runs. At most one pending version is open.

import type { ExtensionApi, SharedStateResolver, TimerHandle } from '../../../core/index.js';
import type { RemoteProjectState, RemoteState } from './contract.js';

// A service that stays down must not hold for ever the extensions that wait for this state.
const PATIENCE_MS = 60_000;

export class Publisher {
  readonly #api: ExtensionApi;
  readonly #projects = new Map<string, RemoteProjectState>();
  readonly #patience: TimerHandle;
  #service: RemoteState['service'] | undefined;
  #pending: SharedStateResolver | null;
  #holds = 0;

  constructor(api: ExtensionApi) {
    this.#api = api;
    this.#pending = api.createPendingSharedState(null);
    this.#patience = api.clock.setTimeout(() => this.setService(null), PATIENCE_MS, { background: true });
  }

  stop(): void {
    this.#api.clock.clearTimeout(this.#patience);
  }

  setService(service: RemoteState['service']): void {
    this.#api.clock.clearTimeout(this.#patience);
    this.#service = service;
    this.#publish();
  }

  setProject(id: string, project: RemoteProjectState | null): void {
    if (project) this.#projects.set(id, project);
    else this.#projects.delete(id);
    this.#publish();
  }

  /** Keeps the state pending until `work` has ended, well or not. */
  holdFor(work: Promise<unknown>): void {
    this.#holds++;
    this.#pending ??= this.#api.createPendingSharedState(null);
    const release = (): void => {
      this.#holds--;
      this.#publish();
    };
    work.then(release, release);
  }

  #publish(): void {
    if (this.#service === undefined || this.#holds > 0 || this.#api.signal.aborted) return;
    const state = { service: this.#service, projects: Object.fromEntries(this.#projects) };
    if (this.#pending) this.#pending.resolve(state);
    else this.#api.createSharedState(state, null);
    this.#pending = null;
  }
}
