import { Event, EventSource, EventType } from 'eventhub-runtime';
import { ReactorSync } from 'eventhub-runtime/reactor';
import { Rules } from 'eventhub-runtime/rules';
import { Signal } from 'eventhub-runtime/signal';
import { CartState } from '../cart.js';
import { publishOrderRule, RULE_NAME } from '../order-rule.js';
import type { Scene } from '../scene.js';

export const publishedRule: Scene = {
  title: 'A published rule adds data to an order, and sends a postback.',
  async play({ hub, server, say }) {
    await publishOrderRule(server);
    say(`publishes the rule "${RULE_NAME}"`, 'publisher');

    const rulesLoaded = new Promise((resolve) => {
      hub.registerEventListener(EventType.RULES_ENGINE, EventSource.REQUEST_RESET, resolve);
    });
    const { client, property } = server;
    const sync = ReactorSync.with({ client, propertyId: property.propertyId, stage: 'production' });
    for (const { error } of await hub.registerExtensions([Rules, Signal, sync])) if (error) throw error;
    await rulesLoaded;

    hub.registerEventListener(EventType.GENERIC_TRACK, EventSource.REQUEST_CONTENT, ({ data }) => {
      say(`hears the order with ${JSON.stringify(data?.contextdata)}`);
    });
    const contextdata = { total: hub.getSharedState(CartState)?.value?.total };
    say(`tracks an order with ${JSON.stringify(contextdata)}`);
    hub.dispatch(
      new Event('Order', EventType.GENERIC_TRACK, EventSource.REQUEST_CONTENT, {
        action: 'order',
        contextdata,
      }),
    );
    say(`gets the postback ${await server.backEnd.firstRequest}`, 'back end');
  },
};
