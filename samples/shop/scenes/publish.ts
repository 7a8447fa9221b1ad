import { type Event, EventSource, EventType } from 'eventhub-runtime';
import { CONFIGURATION_NAME } from 'eventhub-runtime/configuration';
import { CartState } from '../cart.js';
import type { Scene } from '../scene.js';

export const publish: Scene = {
  title: 'Someone publishes a library in Tags. The running app picks it up.',
  async play({ hub, server, say }) {
    const sayShipping = (): void => {
      const total = hub.getSharedState(CartState)?.value?.total ?? 0;
      const from = Number(hub.getSharedState(CONFIGURATION_NAME)?.value?.['shop.freeShippingFrom']);
      say(
        `shipping is free from ${from}, so a cart of ${total} ${total >= from ? 'ships free' : 'pays for it'}`,
      );
    };
    const arrival = new Promise<Event>((resolve) => {
      hub.registerEventListener(EventType.CONFIGURATION, EventSource.RESPONSE_CONTENT, resolve);
    });
    sayShipping();

    const { libraries } = server.client;
    const library = await libraries.approve(server.property.libraries.submitted);
    say(`approves the library "${library.name}" and builds it to production`, 'publisher');
    await libraries.publish(library.id);

    await arrival;
    sayShipping();
  },
};
