import { Configuration } from 'eventhub-runtime/configuration';
import { Identity } from '../../identity/index.js';
import { AddToCart, Cart } from '../cart.js';
import type { Scene } from '../scene.js';
import { APP_ID } from '../server.js';

export const slowStart: Scene = {
  title: 'The configuration is slow to download. Identity waits for it; the cart does not.',
  async play({ hub, configuration, identity, server }) {
    configuration.configureWithAppID(APP_ID);
    const results = await hub.registerExtensions([
      Configuration.with({ baseUrl: server.url }),
      Identity.EXTENSION,
      Cart,
    ]);
    for (const { error } of results) if (error) throw error;

    identity.signIn('customer-42');
    hub.dispatch(AddToCart.create({ product: 'Teapot', price: 24 }));
  },
};
