import type { EventHub } from 'eventhub-runtime';
import type { Identity } from '../identity/index.js';
import type { ShopServer } from './server.js';

/** The running app, as a scene finds it. */
export interface Shop {
  readonly hub: EventHub;
  readonly identity: Identity;
  readonly server: ShopServer;
  /** Adds a line to the timeline, by default in the app's own voice. */
  readonly say: (text: string, who?: string) => void;
}

/** One thing that the shop shows. Scenes play in order on one hub, each once the hub is idle. */
export interface Scene {
  readonly title: string;
  play(shop: Shop): Promise<void>;
}
