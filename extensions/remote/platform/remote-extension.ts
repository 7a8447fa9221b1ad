import { Extension, VERSION } from '../../../core/index.js';
import { answerRequests } from './answers.js';
import { ServiceClient } from './client.js';
import { Connection, storedInstanceId } from './connection.js';
import { Feeds } from './feeds.js';
import { checkOptions, type RemoteExtensionOptions } from './options.js';
import { requireId } from './paths.js';
import { Projects, toProject } from './projects.js';
import { Publisher } from './publisher.js';
import { openWebhooks } from './webhooks.js';

/**
 * Stands in a hub for an extension that runs as its own service. Hosts call it through
 * {@link RemoteExtensionApi}, and read its {@link RemoteState}.
 *
 * @example
 * await hub.registerExtensions([RemoteExtension.with({ name: 'leaderboard', baseUrl, token })]);
 */
export class RemoteExtension extends Extension<RemoteExtensionOptions> {
  /** The `name` option. */
  readonly name: string = this.options.name;
  /** The package's version. */
  override readonly version: string = VERSION;

  #close: (() => Promise<void>) | undefined;

  /** Opens the outbox and begins the handshake, without waiting for the service. */
  override async onRegistered(): Promise<void> {
    const { api, options } = this;
    checkOptions(options);
    const initial = (options.projects ?? []).map(toProject);
    const id = requireId(options.instance?.id ?? (await storedInstanceId(api)), 'instance.id');
    const client = new ServiceClient(api, options);
    const webhooks = await openWebhooks(api, client, options);
    // Opening may have outlasted the time that a registration is given.
    if (api.signal.aborted) return webhooks.outbox.close();

    const publisher = new Publisher(api);
    let connected = false;
    const connection = new Connection(api, client, { ...options.instance, id }, (service) => {
      if (!connected) projects.catchUp();
      connected = true;
      publisher.setService(service);
      webhooks.subscribe(service.subscription);
    });
    const link = { api, options, client, connection };
    const projects = new Projects(link, publisher);
    const feeds = new Feeds(link, projects);
    this.#close = () => {
      for (const part of [connection, projects, feeds, publisher]) part.stop();
      return webhooks.outbox.close();
    };

    answerRequests({ ...link, projects, feeds, outbox: webhooks.outbox });
    void connection.connect();
    for (const project of initial) void projects.set(project);
  }

  /** Stops retries and pulls, and closes the outbox. What it holds is sent by the next run. */
  override async onUnregistered(): Promise<void> {
    await this.#close?.();
  }
}
