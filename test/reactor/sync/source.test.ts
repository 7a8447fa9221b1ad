import { Configuration, CONFIGURATION_NAME, ConfigurationApi } from 'eventhub-runtime/configuration';
import { reactorSource } from 'eventhub-runtime/reactor';
import { describe, expect, it, vi } from 'vitest';
import { publish, startHub, startReactor } from './support.js';

async function configured(client, options, storage?) {
  const app = startHub(storage);
  await app.hub.registerExtensions([Configuration.with({ source: reactorSource(client, options) })]);
  const configuration = new ConfigurationApi(app.hub);
  return { ...app, configuration, state: () => app.hub.getSharedState(CONFIGURATION_NAME) };
}

describe('reactorSource', () => {
  it.each([
    ['production', 'prod', { 'lifecycle.sessionTimeout': 300, 'shop.freeShippingFrom': 50 }],
    ['staging', 'stage', { 'lifecycle.sessionTimeout': 600, 'shop.freeShippingFrom': 40 }],
    [
      'development',
      'dev',
      { 'lifecycle.sessionTimeout': 600, 'shop.freeShippingFrom': 40, 'shop.loyalty': true },
    ],
  ])(
    'makes the extension settings of %s the configuration, and fetches no rule',
    async (stage, short, keys) => {
      const { client, emulator, mobile } = await startReactor();
      const { configuration } = await configured(client, { propertyId: mobile.propertyId, stage });

      expect(await configuration.getConfiguration()).toEqual({
        'global.privacy': 'optedin',
        'shop.currency': 'EUR',
        'build.environment': short,
        'property.id': mobile.propertyId,
        ...keys,
      });
      expect(emulator.requestCount).toBe(4);
    },
  );

  it('polls in 2 requests, and follows a publish under the overrides', async () => {
    const { client, emulator, mobile } = await startReactor();
    const app = await configured(client, { propertyId: mobile.propertyId, stage: 'production' });
    app.configuration.setPrivacyStatus('optedout');
    await app.rested();
    emulator.clearRequests();
    await app.poll();
    expect(emulator.requestCount).toBe(2);

    await publish(client, mobile.libraries.submitted);
    await app.poll();
    expect(app.state().value).toMatchObject({ 'shop.freeShippingFrom': 40, 'global.privacy': 'optedout' });
    expect(await app.configuration.refresh()).toBe(true);
  });

  it('drops the keys of an extension that is disabled', async () => {
    const { client, mobile } = await startReactor();
    const library = mobile.libraries.development;
    await client.extensions.update(mobile.extensions.shop, { enabled: false });
    await client.libraries.setExtensions(library, [
      (await client.extensions.revise(mobile.extensions.shop)).id,
    ]);
    await client.builds.waitFor((await client.libraries.build(library)).id);

    const { configuration } = await configured(client, {
      propertyId: mobile.propertyId,
      stage: 'development',
    });
    const keys = Object.keys(await configuration.getConfiguration());
    expect(keys).toContain('global.privacy');
    expect(keys).not.toContain('shop.currency');
  });

  it('keeps its configuration through an outage, and follows again after it', async () => {
    const { client, emulator, mobile } = await startReactor();
    const app = await configured(client, { propertyId: mobile.propertyId, stage: 'production' });
    await app.rested();
    await publish(client, mobile.libraries.submitted);
    emulator.faults.intercept = ({ path }) => (path.endsWith('/extensions') ? { status: 500 } : undefined);
    await app.poll();
    expect(app.state()).toMatchObject({ status: 'SET', value: { 'shop.freeShippingFrom': 50 } });
    expect(app.errors).toHaveLength(1);
    expect(app.waiting.size).toBe(1);

    emulator.faults.intercept = undefined;
    await app.poll();
    await vi.waitFor(() => expect(app.state().value['shop.freeShippingFrom']).toBe(40));
  });

  it('starts offline from what it stored for that stage, and for no other', async () => {
    const { client, emulator, mobile } = await startReactor();
    const { propertyId } = mobile;
    const first = await configured(client, { propertyId, stage: 'production' });
    const loaded = await first.configuration.getConfiguration();
    await first.hub.shutdown();
    await emulator.close();

    const again = await configured(client, { propertyId, stage: 'production' }, first.storage);
    expect(again.state()).toEqual({ status: 'SET', value: loaded });
    const other = await configured(client, { propertyId, stage: 'staging' }, first.storage);
    expect(await other.configuration.getConfiguration()).toEqual({});
  });

  it('refuses a web property, and a missing stage', async () => {
    const { client, web } = await startReactor();
    const app = await configured(client, { propertyId: web.propertyId, stage: 'production' });
    expect(await app.configuration.getConfiguration()).toEqual({});
    expect(app.errors[0].message).toContain('Only a mobile property');
    expect(() => reactorSource(client, { propertyId: web.propertyId } as never)).toThrow('needs a stage');
  });
});
