import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ReactorClient } from 'eventhub-runtime/reactor';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../support/temporary-folder.js';

let emulator, client, web;
beforeAll(async () => {
  emulator = await startEmulator();
  web = emulator.demo.web;
  client = new ReactorClient({
    ...emulator.credentials,
    baseUrl: emulator.url,
    tokenUrl: emulator.tokenUrl,
    rateLimit: false,
  });
});
afterAll(() => emulator.close());

describe('against the emulator', () => {
  it('takes a new property from nothing to production', async () => {
    const { id: propertyId } = await client.properties.create({
      companyId: emulator.companyId,
      name: 'New',
      platform: 'web',
      domains: ['example.com'],
    });
    const { id: hostId } = await client.hosts.create({ propertyId, name: 'Adobe', typeOf: 'akamai' });
    const [development, staging] = await Promise.all(
      ['development', 'staging', 'production'].map((stage) =>
        client.environments.create({ propertyId, name: stage, stage, hostId }),
      ),
    );
    const [core] = await client.extensions.listForProperty(propertyId, { filter: { name: 'core' } });
    const rule = await client.rules.create({ propertyId, name: 'Greet' });
    const code = {
      propertyId,
      extensionId: core.id,
      name: 'Code',
      settings: { source: 'hi()', language: 'javascript' },
    };
    await client.ruleComponents.create({
      ...code,
      ruleId: rule.id,
      delegateDescriptorId: 'core::actions::custom-code',
    });
    const element = await client.dataElements.create({
      ...code,
      delegateDescriptorId: 'core::dataElements::custom-code',
    });
    expect(element.parsedSettings).toEqual(code.settings);

    const { id } = await client.libraries.create({ propertyId, name: 'Release' });
    await client.libraries.addRules(id, [(await client.rules.revise(rule.id)).id]);
    await client.libraries.setDataElements(id, [(await client.dataElements.revise(element.id)).id]);
    await client.libraries.addExtensions(id, [(await client.extensions.revise(core.id)).id]);
    await expect(client.libraries.publish(id)).rejects.toMatchObject({ code: 'REACTOR_CANNOT_PUBLISH' });
    for (const [environment, state] of [
      [development, 'submitted'],
      [staging, 'approved'],
    ]) {
      await client.libraries.assignEnvironment(id, environment.id);
      const build = await client.builds.waitFor((await client.libraries.build(id)).id);
      expect((await client.builds.rules(build.id))[0].originId).toBe(rule.id);
      expect((await client.libraries.transition(id, { state })).state).toBe(state);
    }
    expect((await client.libraries.publish(id)).isPublished).toBe(true);
  });

  it('reads the account, its history and its packages', async () => {
    expect((await client.companies.list())[0].id).toBe(emulator.companyId);
    expect((await client.profile.current()).activeOrg).toBe(emulator.credentials.orgId);
    const note = await client.properties.createNote(web.propertyId, 'Hello');
    expect((await client.notes.find(note.id)).text).toBe('Hello');
    await client.rules.create({ propertyId: web.propertyId, name: 'Zebra crossing' });
    expect(await client.auditEvents.list({ limit: 1 })).toHaveLength(1);
    expect(await client.extensionPackages.list({ filter: { name: 'core', platform: 'web' } })).not.toEqual(
      [],
    );
    const hits = await client.search.all({
      query: { 'attributes.name': 'Zebra crossing' },
      propertyId: web.propertyId,
    });
    expect(hits.map(({ name }) => name)).toEqual(['Zebra crossing']);
  });

  it('creates, changes and deletes a callback, across an expired token', async () => {
    const { id } = await client.callbacks.create({
      propertyId: web.propertyId,
      url: 'https://127.0.0.1/hook',
      subscriptions: ['host.deleted'],
    });
    emulator.expireTokens();
    expect((await client.callbacks.update(id, { subscriptions: ['host.updated'] })).subscriptions).toEqual([
      'host.updated',
    ]);
    await client.callbacks.delete(id);
    expect(await client.callbacks.listForProperty(web.propertyId)).toEqual([]);
  });

  it('uploads a package from a path, replaces it from bytes, releases and shares it', async () => {
    const names = { name: 'greeter', platform: 'web' };
    const zip = (version) =>
      zipSync({ 'extension.json': strToU8(JSON.stringify({ ...names, version, displayName: 'Greeter' })) });
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'a.zip'), zip('1.0.0'));

    const { id } = await client.extensionPackages.upload({ ...names, packagePath: join(folder, 'a.zip') });
    expect(await client.extensionPackages.upload({ ...names, bytes: zip('1.0.1') })).toMatchObject({
      id,
      version: '1.0.1',
    });
    expect((await client.extensionPackages.releasePrivate(id)).availability).toBe('private');
    expect(
      (await client.extensions.create({ propertyId: web.propertyId, extensionPackageId: id })).name,
    ).toBe('greeter');
    const shares = client.extensionPackageUsageAuthorizations;
    await shares.create({ extensionPackageId: id, authorizedOrgId: 'OTHER@AdobeOrg' });
    expect((await shares.listForPackage(id))[0].authorizedOrgId).toBe('OTHER@AdobeOrg');
    expect((await client.extensionPackages.discontinue(id)).get('discontinued')).toBe(true);
  });

  it('keeps secrets and app configurations', async () => {
    const { companyId } = emulator;
    const { id: propertyId } = await client.properties.create({ companyId, name: 'Edge', platform: 'edge' });
    const { id: hostId } = await client.hosts.create({ propertyId, name: 'Adobe', typeOf: 'akamai' });
    const { id: environmentId } = await client.environments.create({
      propertyId,
      hostId,
      name: 'Dev',
      stage: 'development',
    });
    const secret = await client.secrets.create({
      propertyId,
      environmentId,
      name: 'Key',
      typeOf: 'token',
      credentials: { token: 't' },
    });
    expect((await client.secrets.listForEnvironment(environmentId))[0].id).toBe(secret.id);

    const app = await client.appConfigurations.create({
      companyId,
      name: 'App',
      appId: 'com.example',
      platform: 'mobile',
      messagingService: 'apns',
      keyType: 'p8_file',
      pushCredential: { bundleId: 'com.example' },
    });
    expect((await client.appConfigurations.find(app.id)).appId).toBe('com.example');
  });
});
