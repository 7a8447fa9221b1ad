import { Configuration } from 'eventhub-runtime/configuration';
import { reactorSource } from 'eventhub-runtime/reactor';
import { Identity } from '../../identity/index.js';
import { AddToCart, Cart } from '../cart.js';
import type { Scene } from '../scene.js';

/** An app would keep the default, a minute. */
const POLL_INTERVAL = 200;

export const slowStart: Scene = {
  title: 'The configuration is slow to download. Identity waits for it; the cart does not.',
  async play({ hub, identity, server }) {
    const source = reactorSource(server.client, {
      propertyId: server.property.propertyId,
      stage: 'production',
      pollInterval: POLL_INTERVAL,
    });
    const results = await hub.registerExtensions([Configuration.with({ source }), Identity.EXTENSION, Cart]);
    for (const { error } of results) if (error) throw error;

    identity.signIn('customer-42');
    hub.dispatch(AddToCart.create({ product: 'Teapot', price: 24 }));
  },
};
