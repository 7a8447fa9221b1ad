// The instance handshake. Once one has succeeded, its result stays until another does.

import type { ExtensionApi } from '../../../core/index.js';
import { messageOf } from '../../../core/toolkit/index.js';
import type { ServiceClient } from './client.js';
import type { RemoteService } from './contract.js';
import { isText, type RemoteInstance } from './options.js';
import { pathOf } from './paths.js';
import { readService } from './replies.js';
import { Retrying } from './retrying.js';

const INSTANCE_KEY = 'instance-id';

export class Connection {
  readonly #api: ExtensionApi;
  readonly #client: ServiceClient;
  readonly #instance: RemoteInstance & { id: string };
  readonly #onService: (service: RemoteService) => void;
  readonly #handshake: Retrying<RemoteService>;
  #service: RemoteService | undefined;

  constructor(
    api: ExtensionApi,
    client: ServiceClient,
    instance: RemoteInstance & { id: string },
    onService: (service: RemoteService) => void,
  ) {
    this.#api = api;
    this.#client = client;
    this.#instance = instance;
    this.#onService = onService;
    this.#handshake = new Retrying(api, () => this.#shakeHands());
  }

  connect(): Promise<RemoteService> {
    this.#api.setDiagnosisNote('The instance handshake is under way.');
    return this.#handshake.run();
  }

  /** Waits for a first handshake that is under way, and rejects with the last failure between attempts. */
  async service(): Promise<RemoteService> {
    return this.#service ?? this.#handshake.latest();
  }

  projectsPath(...segments: string[]): string {
    return pathOf('lvis', this.#instance.id, 'projects', ...segments);
  }

  stop(): void {
    this.#handshake.stop();
  }

  async #shakeHands(): Promise<RemoteService> {
    const { id, name = 'EventHub', authEndpoint = '', staticHost = '' } = this.#instance;
    const body = { id, name, auth_endpoint: authEndpoint, static_host: staticHost };
    try {
      const service = (this.#service = await this.#client.json('/lvis', readService, { body }));
      this.#api.setDiagnosisNote(null);
      this.#onService(service);
      return service;
    } catch (error) {
      this.#api.setDiagnosisNote(`The instance handshake failed, and will be retried. ${messageOf(error)}`);
      throw error;
    }
  }
}

/** The id that this hub's storage holds, made on first use. */
export async function storedInstanceId({ storage }: ExtensionApi): Promise<string> {
  const stored = await storage.get(INSTANCE_KEY, isText);
  if (stored) return stored;
  const id = crypto.randomUUID();
  await storage.set(INSTANCE_KEY, id);
  return id;
}
