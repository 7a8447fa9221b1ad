import type { EventHub } from 'eventhub-runtime';
import type { ConfigurationApi } from 'eventhub-runtime/configuration';
import type { Identity } from '../identity/index.js';
import type { ShopServer } from './server.js';

/** The running app, as a scene finds it. */
export interface Shop {
  readonly hub: EventHub;
  readonly configuration: ConfigurationApi;
  readonly identity: Identity;
  readonly server: ShopServer;
  /** Adds a line in the app's own voice to the timeline. */
  readonly say: (text: string) => void;
}

/** One thing that the shop shows. Scenes play in order on one hub, each once the hub is idle. */
export interface Scene {
  readonly title: string;
  play(shop: Shop): Promise<void>;
}
