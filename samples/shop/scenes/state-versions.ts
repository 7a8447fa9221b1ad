import { CONFIGURATION_NAME } from 'eventhub-runtime/configuration';
import { AddToCart, CartState } from '../cart.js';
import type { Scene } from '../scene.js';

export const stateVersions: Scene = {
  title: 'State has versions: a read at an event sees the cart as it stood then.',
  async play({ hub, say }) {
    const events = [
      AddToCart.create({ product: 'Cups', price: 12 }),
      AddToCart.create({ product: 'Green tea', price: 6 }),
    ];
    for (const event of events) hub.dispatch(event);
    await hub.idle();

    for (const event of events) {
      const total = hub.getSharedState(CartState, event)?.value?.total;
      const currency = hub.getSharedState(CONFIGURATION_NAME, event)?.value?.['shop.currency'];
      say(`reads the total at #${String(event.number)}: ${String(total)} ${currency as string}`);
    }
  },
};
