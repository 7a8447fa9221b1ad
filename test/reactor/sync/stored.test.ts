import { readFileSync } from 'node:fs';
import { memoryStorage } from 'eventhub-runtime';
import { Configuration, CONFIGURATION_NAME } from 'eventhub-runtime/configuration';
import { reactorSource } from 'eventhub-runtime/reactor';
import { describe, expect, it } from 'vitest';
import { contentsOf, names, publish, startHub, startReactor, startSync } from './support.js';

const fixture = JSON.parse(readFileSync(new URL('fixtures/stored-format-1.json', import.meta.url), 'utf8'));

async function storageWith(entries, edit = (text: string) => text) {
  const storage = memoryStorage();
  for (const [key, entry] of Object.entries(entries)) await storage.set(key, edit(JSON.stringify(entry)));
  return storage;
}

async function afterOneRun() {
  const reactor = await startReactor();
  const options = { client: reactor.client, propertyId: reactor.web.propertyId, stage: 'production' };
  const { sync, hub, storage } = await startSync(options);
  const snapshot = await sync.getSnapshot();
  await hub.shutdown();
  return { ...reactor, options, storage, snapshot };
}

describe('the stored snapshot', () => {
  it('is the state from the start, offline', async () => {
    const { emulator, options, storage, snapshot } = await afterOneRun();
    await emulator.close();
    const { state, rested } = await startSync(options, storage);
    expect(state()).toEqual({ status: 'SET', value: snapshot });
    await rested();
    expect(state()).toEqual({ status: 'SET', value: snapshot });
  });

  it('makes a restart cost one poll, and tells what was published meanwhile', async () => {
    const { client, emulator, web, options, storage } = await afterOneRun();
    emulator.clearRequests();
    const second = await startSync(options, storage);
    await second.rested();
    await second.hub.shutdown();
    expect(emulator.requestCount).toBe(2);

    await publish(client, web.libraries.approved);
    const third = await startSync(options, storage);
    await third.rested();
    expect(third.changes.map(({ changes }) => names(changes))).toEqual([['Page view']]);
  });

  it('is never the start of another property, stage, environment or library', async () => {
    const { emulator, web, mobile, options, storage } = await afterOneRun();
    await emulator.close();
    for (const other of [
      { propertyId: mobile.propertyId },
      { stage: 'staging' },
      { environmentId: web.environments.spare },
      { stage: undefined, libraryId: web.libraries.published },
    ]) {
      expect((await startSync({ ...options, ...other }, storage)).state().status).toBe('PENDING');
    }
  });

  it('is read in format 1, as is the stored configuration', async () => {
    const { client, emulator } = await startReactor();
    await emulator.close();
    const options = { propertyId: 'PR1', stage: 'production' } as const;
    const { state, sync } = await startSync({ client, ...options }, await storageWith(fixture));
    expect(state().value.rules[0].components[0].settings).toEqual({ detail: { plan: '%Plan%' } });
    expect(names((await sync.impact('Plan')).rules)).toEqual(['Welcome']);

    const { hub } = startHub(await storageWith(fixture));
    await hub.registerExtensions([Configuration.with({ source: reactorSource(client, options) })]);
    expect(hub.getSharedState(CONFIGURATION_NAME).value['shop.currency']).toBe('EUR');
  });

  it.each([
    ['of a later format', (text) => text.replace('"format":1,"marker"', '"format":2,"marker"')],
    ['damaged', (text) => text.replace('"components":[', '"components":[null,')],
  ])('is set aside when it is %s', async (_, edit) => {
    const { client, emulator } = await startReactor();
    await emulator.close();
    const storage = await storageWith(fixture, edit);
    const { state, errors } = await startSync({ client, propertyId: 'PR1', stage: 'production' }, storage);
    expect(state().status).toBe('PENDING');
    expect(errors[0].code).toBe('STORAGE_CORRUPT');
    expect(Object.keys(await contentsOf(storage)).join()).toContain('corrupt');
  });

  it('is not needed: storage that fails is reported, and the state is set', async () => {
    const { client, web } = await startReactor();
    const fail = () => Promise.reject(new Error('disk full'));
    const storage = { get: fail, set: fail, remove: fail, keys: fail };
    const app = await startSync({ client, propertyId: web.propertyId, stage: 'production' }, storage);
    await app.rested();
    expect(app.state().status).toBe('SET');
    expect(app.errors.map(({ code }) => code)).toEqual(['STORAGE_FAILED', 'STORAGE_FAILED']);
  });
});
