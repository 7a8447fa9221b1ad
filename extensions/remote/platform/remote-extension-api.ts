import { type HubAccess, HubError, type RequestOptions } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import type { DeadLetter } from '../outbox/index.js';
import { askOf, type Questions, type RemoteProject, type RemoteProjectState } from './contract.js';
import type { RemoteService, RemoteTab, RemoteValue } from './contract.js';
import { isText } from './options.js';
import { toProject } from './projects.js';
import { RemoteExtension } from './remote-extension.js';

// Longer than any chain of 5 s calls, so that the caller hears of the call that hung.
const DEFAULT_TIMEOUT = 30_000;

/** A host's calls to one {@link RemoteExtension}. Each is a hub request, with a timeout of 30 s by default. */
export class RemoteExtensionApi {
  /** The extension to register. */
  static readonly EXTENSION: typeof RemoteExtension = RemoteExtension;

  readonly #hub: HubAccess;
  readonly #name: string;

  /** Takes a hub or an extension's `api`, and the remote extension's name. */
  constructor(hub: HubAccess, name: string) {
    requireArgument(
      typeof (hub as HubAccess | undefined)?.request === 'function' && isText(name),
      "RemoteExtensionApi needs a hub and the extension's name: new RemoteExtensionApi(hub, name).",
    );
    this.#hub = hub;
    this.#name = name;
  }

  /** What the service said of itself. Waits for a first handshake under way, and rejects if it failed. */
  getService(options?: RequestOptions): Promise<RemoteService> {
    return this.#ask('service', {}, options);
  }

  /** Repeats the instance handshake and every project's, and fetches tabs and assets again. */
  async reload(options?: RequestOptions): Promise<void> {
    await this.#ask('reload', {}, options);
  }

  /**
   * Adds or updates a project, with a handshake if anything has changed, and fetches its tabs and assets. If
   * that fails it rejects, the last good state stays, and the work is retried in the background.
   */
  async setProject(project: RemoteProject, options?: RequestOptions): Promise<RemoteProjectState> {
    return this.#ask('setProject', toProject(project), options);
  }

  /** Takes a project out of the state and stops its feeds. The protocol has no way to tell the service. */
  async removeProject(projectId: string, options?: RequestOptions): Promise<void> {
    await this.#ask('removeProject', { projectId }, options);
  }

  /** Asks the service for an event's tabs. */
  getEventTabs(projectId: string, eventId: string, options?: RequestOptions): Promise<readonly RemoteTab[]> {
    return this.#ask('eventTabs', { projectId, eventId }, options);
  }

  /** Asks the service for an event's metrics. Rejects with `REMOTE_UNSUPPORTED` if it offers none. */
  getAnalytics(
    projectId: string,
    eventId: string,
    options?: RequestOptions,
  ): Promise<readonly RemoteValue[]> {
    return this.#ask('analytics', { projectId, eventId }, options);
  }

  /** Asks the service for a custom field's choices, narrowed by `query`. */
  getFieldValues(
    projectId: string,
    key: string,
    query?: string,
    options?: RequestOptions,
  ): Promise<readonly RemoteValue[]> {
    return this.#ask('field', { projectId, key, query }, options);
  }

  /** Says, once, that a project's listings may have changed. `false` if the service does not want to know. */
  notifyListings(projectId: string, options?: RequestOptions): Promise<boolean> {
    return this.#ask('notifyListings', { projectId }, options);
  }

  /** Says, once, that an event's elements may have changed. `false` if the service does not want to know. */
  notifyElements(projectId: string, eventId: string, options?: RequestOptions): Promise<boolean> {
    return this.#ask('notifyElements', { projectId, eventId }, options);
  }

  /** Pulls an event's feeds now, and then on a schedule. Failed pulls go to the hub's `error` signal. */
  async startFeeds(projectId: string, eventId: string, options?: RequestOptions): Promise<void> {
    await this.#ask('startFeeds', { projectId, eventId }, options);
  }

  /** Ends an event's pulls. Its last copies stay published. */
  async stopFeeds(projectId: string, eventId: string, options?: RequestOptions): Promise<void> {
    await this.#ask('stopFeeds', { projectId, eventId }, options);
  }

  /** The JSON text published at a path such as `/events/ab/ab12/leaderboard/results.json`, or `null`. */
  getFeed(path: string, options?: RequestOptions): Promise<string | null> {
    return this.#ask('feed', { path }, options);
  }

  /** The webhooks that failed on every attempt, oldest first. */
  deadLetters(options?: RequestOptions): Promise<readonly DeadLetter[]> {
    return this.#ask('deadLetters', {}, options);
  }

  /** Queues again the dead letter with this webhook id, or every one, and says how many. */
  resend(id?: string, options?: RequestOptions): Promise<number> {
    return this.#ask('resend', { id }, options);
  }

  async #ask<Name extends keyof Questions>(
    question: Name,
    data: Questions[Name][0],
    { timeout = DEFAULT_TIMEOUT, signal }: RequestOptions = {},
  ): Promise<Questions[Name][1]> {
    const request = askOf(this.#name).create({ question, data });
    const { data: reply } = await this.#hub.request(request, { timeout, signal });
    if ('result' in reply) return reply.result as Questions[Name][1];
    throw new HubError(reply.error.code, reply.error.message);
  }
}
