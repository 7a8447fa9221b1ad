import { EventHub, memoryStorage } from 'eventhub-runtime';
import { Configuration, ConfigurationApi } from 'eventhub-runtime/configuration';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Identity, IdentityState } from '../../samples/identity/index.js';

const OPTED_IN = { 'global.privacy': 'optedin' };

async function startApp(initial, storage = memoryStorage()) {
  const hub = new EventHub({ storage });
  onTestFinished(() => hub.shutdown());
  await hub.registerExtensions([Configuration.with({ initial }), Identity.EXTENSION]);
  const identityMap = () => hub.getXDMSharedState(IdentityState).value.identityMap;
  return { hub, identity: new Identity(hub), configuration: new ConfigurationApi(hub), identityMap };
}

describe('the identity sample', () => {
  it('says that it waits for the configuration, and answers once there is one', async () => {
    const { identity, configuration } = await startApp(undefined);
    await expect(identity.getId(50)).rejects.toMatchObject({
      code: 'TIMEOUT',
      reason: 'blocked',
      message: expect.stringMatching(/com\.example\.identity .* com\.adobe\.module\.configuration/),
    });
    configuration.updateConfiguration(OPTED_IN);
    expect(await identity.getId(5000)).toMatch(/^[0-9a-f-]{36}$/);
  });

  it('shares the ids as XDM state', async () => {
    const { identity, identityMap } = await startApp(OPTED_IN);
    identity.signIn('customer-1');
    const id = await identity.getId(5000);
    expect(identityMap()).toEqual({ visitor: [{ id }], customer: [{ id: 'customer-1' }] });
  });

  it('keeps the id across a restart', async () => {
    const storage = memoryStorage();
    const first = await startApp(OPTED_IN, storage);
    const id = await first.identity.getId(5000);
    await first.hub.shutdown();
    expect(await (await startApp(OPTED_IN, storage)).identity.getId(5000)).toBe(id);
  });

  it('forgets every id when the visitor opts out', async () => {
    const storage = memoryStorage();
    const { identity, configuration, identityMap } = await startApp(OPTED_IN, storage);
    identity.signIn('customer-1');
    const id = await identity.getId(5000);

    configuration.setPrivacyStatus('optedout');
    expect(await identity.getId(5000)).toBeNull();
    expect(identityMap()).toEqual({});
    for (const key of await storage.keys()) expect(await storage.get(key)).not.toContain(id);
  });
});
