// What a marketer would do in the Tags interface, done through the Reactor API.

import { EventType } from 'eventhub-runtime';
import type { ShopServer } from './server.js';

export const RULE_NAME = 'Report orders';

const equals = (key: string, value: string): object => ({
  type: 'matcher',
  definition: { key, matcher: 'eq', values: [value] },
});

export async function publishOrderRule({ client, property, backEnd }: ShopServer): Promise<void> {
  const { propertyId, environments } = property;
  const currency = '~state.com.adobe.module.configuration/shop.currency';
  const components = {
    'events::track-action': {
      conditions: [equals('~type', EventType.GENERIC_TRACK), equals('action', 'order')],
    },
    'actions::attach-data': { type: 'add', detail: { eventdata: { contextdata: { campaign: 'winter' } } } },
    'actions::postback': {
      type: 'pb',
      detail: { templateurl: `${backEnd.url}/orders?total={%contextdata.total%}&currency={%${currency}%}` },
    },
  };

  const extensions = await client.extensions.listForProperty(propertyId);
  const extensionId = extensions.find(({ name }) => name === 'mobile-core')?.id ?? '';
  const rule = await client.rules.create({ propertyId, name: RULE_NAME });
  for (const [name, settings] of Object.entries(components)) {
    const delegateDescriptorId = `mobile-core::${name}`;
    await client.ruleComponents.create({
      propertyId,
      ruleId: rule.id,
      extensionId,
      name,
      delegateDescriptorId,
      settings,
    });
  }

  const { libraries } = client;
  const { id } = await libraries.create({ propertyId, name: 'Orders' });
  await libraries.addRules(id, [(await client.rules.revise(rule.id)).id]);
  const steps = [
    [environments.spare, 'submitted'],
    [environments.staging, 'approved'],
  ] as const;
  for (const [environment, state] of steps) {
    await libraries.assignEnvironment(id, environment);
    await client.builds.waitFor((await libraries.build(id)).id);
    await libraries.transition(id, { state });
  }
  await libraries.publish(id);
}
