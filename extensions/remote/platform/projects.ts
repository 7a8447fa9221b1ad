// Keeps the service told of each project, and the state told of each project's tabs and assets.

import { type ExtensionApi, HubError } from '../../../core/index.js';
import { isRecord, quote, requireArgument } from '../../../core/toolkit/index.js';
import { apiKeyFor } from './api-key.js';
import type { ServiceClient } from './client.js';
import type { Connection } from './connection.js';
import type { RemoteProject, RemoteProjectState } from './contract.js';
import { isText, type RemoteExtensionOptions } from './options.js';
import { requireId } from './paths.js';
import type { Publisher } from './publisher.js';
import { readAcceptance, readAssets, readTabs } from './replies.js';
import { Retrying } from './retrying.js';

/** What the parts of one remote extension share. */
export interface Link {
  readonly api: ExtensionApi;
  readonly options: RemoteExtensionOptions;
  readonly client: ServiceClient;
  readonly connection: Connection;
}

interface Entry {
  project: Required<RemoteProject>;
  /** The body of the last handshake that the service accepted, or empty if it must be repeated. */
  accepted?: string;
  /** Whether an attempt failed because the service was not known yet. */
  stranded?: boolean;
  readonly sync: Retrying<RemoteProjectState>;
}

export class Projects {
  readonly #link: Link;
  readonly #publisher: Publisher;
  readonly #entries = new Map<string, Entry>();

  constructor(link: Link, publisher: Publisher) {
    this.#link = link;
    this.#publisher = publisher;
  }

  set(given: unknown): Promise<RemoteProjectState> {
    const project = toProject(given);
    const known = this.#entries.get(project.id);
    if (known) {
      known.project = project;
      return known.sync.run();
    }
    const entry: Entry = { project, sync: new Retrying(this.#link.api, () => this.#sync(entry)) };
    this.#entries.set(project.id, entry);
    const first = entry.sync.run();
    this.#publisher.holdFor(first);
    return first;
  }

  remove(id: string): void {
    this.#entries.get(id)?.sync.stop();
    if (this.#entries.delete(id)) this.#publisher.setProject(id, null);
  }

  /** Throws unless the project has been added, and waits for a handshake that is under way. */
  async ready(id: string): Promise<void> {
    const entry = this.require(id);
    if (entry.accepted === undefined) await entry.sync.latest();
  }

  require(id: string): Entry {
    const entry = this.#entries.get(id);
    if (entry) return entry;
    throw new HubError('REMOTE_UNKNOWN_PROJECT', `There is no project ${quote(id)}. Call setProject first.`);
  }

  /** Brings the projects that were waiting for the service into the same version of the state. */
  catchUp(): void {
    for (const { sync, stranded } of this.#entries.values()) {
      if (stranded) this.#publisher.holdFor(sync.run());
    }
  }

  async reload(): Promise<void> {
    await Promise.all(
      [...this.#entries.values()].map((entry) => {
        entry.accepted &&= '';
        return entry.sync.run();
      }),
    );
  }

  stop(): void {
    for (const { sync } of this.#entries.values()) sync.stop();
  }

  async #sync(entry: Entry): Promise<RemoteProjectState> {
    const { api, options, client, connection } = this.#link;
    const { id, name, config, setup } = entry.project;
    await connection.service().catch((error: unknown) => {
      entry.stranded = true;
      throw error;
    });
    const key = await apiKeyFor(api.clock, options.apiKey, id);
    client.keepSecret(key);
    const body = { project_id: id, project_name: name, config, api_key: key, extension_setup: setup };
    const text = JSON.stringify(body);
    if (text !== entry.accepted) {
      // A handshake that fails may still have been applied.
      entry.accepted &&= '';
      await client.json(connection.projectsPath(), readAcceptance, { body });
      entry.accepted = text;
    }
    const [tabs, assets] = await Promise.all([
      client.json(connection.projectsPath(id, 'tabs'), readTabs, { ifMissing: [] }),
      client.json(connection.projectsPath(id, 'assets'), readAssets, { ifMissing: [] }),
    ]);
    const state = { name, tabs, assets };
    if (this.#entries.get(id) === entry) this.#publisher.setProject(id, state);
    return state;
  }
}

/** Only the known fields, so that a key on the caller's object reaches no event. */
export function toProject(given: unknown): Required<RemoteProject> {
  requireArgument(isRecord(given), 'A project must be an object with an id and a name.');
  const { id, name, config = {}, setup = {} } = given;
  requireArgument(
    !('apiKey' in given || 'api_key' in given),
    'A project cannot carry an API key, since events may be recorded. Use the apiKey option.',
  );
  requireArgument(isText(name), "A project's name must be a non-empty string.");
  requireArgument(isRecord(config) && isRecord(setup), "A project's config and setup must be objects.");
  return { id: requireId(id, "A project's id"), name, config, setup };
}
