import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { Event, EventSource, EventType, memoryStorage } from 'eventhub-runtime';
import { Configuration, ConfigurationKey } from 'eventhub-runtime/configuration';
import { fileStorage } from 'eventhub-runtime/node';
import { hasSharedData, sharedData } from '../support/shared-data.js';
import { temporaryFolder } from '../support/temporary-folder.js';
import { createApp, offline, startApp } from './support.js';

const request = (data) => new Event('Request', EventType.CONFIGURATION, EventSource.REQUEST_CONTENT, data);

function fileWith(content, encoding = 'utf8') {
  const path = join(temporaryFolder(), 'config.json');
  writeFileSync(path, content, encoding);
  return path;
}

describe('start-up', () => {
  it('has no state until there is something to publish, and says what to do', async () => {
    const { hub, configuration, state } = await startApp();
    expect(await configuration.getConfiguration()).toEqual({});
    expect(state().status).toBe('NONE');
    expect(JSON.stringify(hub.diagnose())).toContain('not configured yet');
  });

  it('publishes `initial` as state and as one event', async () => {
    const { hub, state, published } = await startApp({ initial: { org: 'acme' } });
    expect(state()).toEqual({ status: 'SET', value: { org: 'acme' } });
    await hub.idle();
    expect(published).toEqual([{ org: 'acme' }]);
  });

  it.each([[{}], [{ initial: {} }]])(
    'loses no call made while it joins a running hub (%j)',
    async (options) => {
      const storage = memoryStorage();
      const earlier = await startApp({}, { storage });
      earlier.configuration.updateConfiguration({ a: 1 });
      await earlier.hub.idle();
      await earlier.hub.shutdown();

      const slow = {
        ...storage,
        get: (key) => new Promise((resolve) => setTimeout(resolve, 20, storage.get(key))),
      };
      const { hub, configuration, state, warnings } = createApp({ storage: slow });
      await hub.start();
      const registered = hub.registerExtension(Configuration.with(options));
      await new Promise((resolve) => setImmediate(resolve));
      configuration.updateConfiguration({ b: 2 });
      await registered;
      await hub.idle();
      expect([state().value, warnings]).toEqual([{ a: 1, b: 2 }, []]);
    },
  );

  it('starts although storage is broken, and reports that', async () => {
    const storage = { get: offline, set: offline, remove: offline, keys: offline };
    const { configuration, errors } = await startApp({ initial: { a: 1 } }, { storage });
    configuration.updateConfiguration({ b: 2 });
    expect(await configuration.getConfiguration()).toEqual({ a: 1, b: 2 });
    expect(errors[0].code).toBe('STORAGE_FAILED');
  });

  it('reads what format 1 stored', async () => {
    const folder = temporaryFolder();
    cpSync(fileURLToPath(new URL('fixtures/stored-format-1', import.meta.url)), folder, { recursive: true });
    const fetch = vi.fn(offline);
    const { state } = await startApp(
      { baseUrl: 'https://config.test' },
      { storage: fileStorage(folder), fetch },
    );
    expect(state().value).toEqual({ org: 'acme', 'global.privacy': 'optedout' });
    await vi.waitFor(() => expect(fetch.mock.calls[0][1].headers).toEqual({ 'If-None-Match': '"v1"' }));
  });

  it.each([
    [{ initial: [] }, 'must be an object'],
    [{ appId: '../x' }, 'is not an app id'],
    [{ appId: 'a', source: () => ({}) }, 'left out when there is a source'],
    [{ source: {} }, 'load method'],
    [{ retry: { initialMs: 0 } }, 'retry.initialMs'],
  ])('refuses the options %j', async (options, message) => {
    await expect(startApp(options)).rejects.toThrow(message);
  });
});

describe('overrides', () => {
  it('outlive a new base and a restart, until they are cleared', async () => {
    const storage = memoryStorage();
    const first = await startApp({ initial: { a: 1, b: { c: 1 } } }, { storage });
    first.configuration.updateConfiguration({ b: { d: 2 } });
    first.configuration.configureWithFileInPath(fileWith('{"b":0,"e":3}'));
    expect(await first.configuration.getConfiguration()).toEqual({ b: { d: 2 }, e: 3 });
    await first.hub.shutdown();

    const second = await startApp({ initial: { a: 1 } }, { storage });
    expect(second.state().value).toEqual({ a: 1, b: { d: 2 } });
    second.configuration.clearUpdatedConfiguration();
    expect(await second.configuration.getConfiguration()).toEqual({ a: 1 });
    await second.hub.shutdown();
    expect((await startApp({ initial: { a: 1 } }, { storage })).state().value).toEqual({ a: 1 });
  });

  it('that could not be read at start-up are not lost to the next update', async () => {
    const storage = memoryStorage();
    const first = await startApp({}, { storage });
    first.configuration.setPrivacyStatus('optedout');
    await first.hub.idle();
    await first.hub.shutdown();

    const flaky = { ...storage, get: offline };
    const second = await startApp({}, { storage: flaky });
    flaky.get = storage.get;
    second.configuration.updateConfiguration({ a: 1 });
    await second.hub.idle();
    await second.hub.shutdown();
    expect((await startApp({}, { storage })).state().value).toEqual({ 'global.privacy': 'optedout', a: 1 });
  });

  it('apply from their own event on, and not before', async () => {
    const { hub, configuration, state } = await startApp({ initial: { a: 1 } });
    const [before, after] = [new Event('Before', 't', 's'), new Event('After', 't', 's')];
    hub.dispatch(before);
    configuration.updateConfiguration({ a: 2 });
    hub.dispatch(after);
    await hub.idle();
    expect([state(before).value, state(after).value]).toEqual([{ a: 1 }, { a: 2 }]);
  });

  it('hide a key with null, and take any name as a key', async () => {
    const { configuration } = await startApp({ initial: { a: 1, b: null } });
    configuration.updateConfiguration(JSON.parse('{"a":null,"constructor":1,"__proto__":{"x":1}}'));
    expect(Object.entries(await configuration.getConfiguration())).toEqual([['constructor', 1]]);
  });
});

describe('environment keys', () => {
  const initial = {
    'build.environment': 'dev',
    id: 'plain',
    __dev__id: 'dev',
    __prod__id: 'prod',
    __dev__lone: 1,
  };

  it('replace their plain key, and are never published', async () => {
    expect((await startApp({ initial })).state().value).toEqual({ 'build.environment': 'dev', id: 'dev' });
  });

  it('take an update for the current environment only', async () => {
    const { configuration } = await startApp({ initial });
    configuration.updateConfiguration({ id: 'mine' });
    expect((await configuration.getConfiguration()).id).toBe('mine');
    configuration.updateConfiguration({ 'build.environment': 'prod' });
    expect((await configuration.getConfiguration()).id).toBe('prod');
  });

  it('in a later base do not undo an opt-out', async () => {
    const { configuration } = await startApp();
    configuration.setPrivacyStatus('optedout');
    const base = {
      'build.environment': 'dev',
      'global.privacy': 'optedin',
      '__dev__global.privacy': 'optedin',
    };
    configuration.configureWithFileInPath(fileWith(JSON.stringify(base)));
    expect(await configuration.getPrivacyStatus()).toBe('optedout');
  });
});

describe('requests', () => {
  it('read a missing or strange privacy status as unknown', async () => {
    const { configuration, warnings } = await startApp();
    expect(await configuration.getPrivacyStatus()).toBe('optunknown');
    configuration.updateConfiguration({ 'global.privacy': 'maybe' });
    expect(await configuration.getPrivacyStatus()).toBe('optunknown');
    expect(warnings).toEqual([expect.stringContaining('global.privacy is read as "optunknown"')]);
    expect(() => configuration.setPrivacyStatus('maybe')).toThrow('"optedin"');
  });

  it('give the organisation among the identities', async () => {
    const { configuration } = await startApp({ initial: { 'experienceCloud.org': 'acme@AdobeOrg' } });
    expect(JSON.parse(await configuration.getSdkIdentities())).toEqual({
      companyContexts: [{ namespace: 'imsOrgID', value: 'acme@AdobeOrg' }],
    });
  });

  it('change nothing when they are malformed', async () => {
    const { hub, state, errors, warnings } = await startApp({ initial: { a: 1 } });
    hub.dispatch(request(undefined));
    for (const key of Object.values(ConfigurationKey)) {
      for (const value of [null, 7, [], true]) hub.dispatch(request({ [key]: value }));
    }
    await hub.idle();
    expect([state(), errors]).toEqual([{ status: 'SET', value: { a: 1 } }, []]);
    expect(warnings).toHaveLength(15);
    expect(warnings.filter((line) => !line.includes('was ignored'))).toEqual([]);
  });
});

describe('files', () => {
  it.each(['utf8', 'utf16le'])('read the same with a BOM and CRLF, as %s', async (encoding) => {
    const { configuration } = await startApp();
    configuration.configureWithFileInAssets(fileWith('\uFEFF{\r\n"name": "Zoë"\r\n}\r\n', encoding));
    expect(await configuration.getConfiguration()).toEqual({ name: 'Zoë' });
  });

  it.each([
    ['broken', '{\n  "a": 2,\n  oops\n}', { code: 'INVALID_JSON', line: 3, column: 3 }],
    ['a list', '[1]', { code: 'INVALID_CONFIGURATION' }],
    ['too deep', `{"a":${'['.repeat(300)}${']'.repeat(300)}}`, { code: 'INVALID_CONFIGURATION' }],
    ['too large', ' '.repeat(5_000_001), { code: 'TOO_LARGE' }],
  ])('leave the last good configuration when one is %s', async (_, content, error) => {
    const { hub, configuration, state, errors, published } = await startApp({ initial: { a: 1 } });
    configuration.configureWithFileInPath(fileWith(content));
    await hub.idle();
    expect([state(), published]).toEqual([{ status: 'SET', value: { a: 1 } }, [{ a: 1 }]]);
    expect(errors).toMatchObject([{ ...error, message: expect.stringContaining('config.json') }]);
  });

  it('are read again by refresh', async () => {
    const { configuration, state } = await startApp();
    expect(await configuration.refresh()).toBe(false);
    const path = fileWith('{"a":1}');
    configuration.configureWithFileInPath(path);
    await configuration.getConfiguration();
    writeFileSync(path, '{"a":2}');
    expect([await configuration.refresh(), state().value]).toEqual([true, { a: 2 }]);
  });

  it.skipIf(!hasSharedData)('from Adobe’s SDKs all load', async () => {
    const names = readdirSync(sharedData('mobile-rules')).filter((name) => /^config_.*\.json$/.test(name));
    expect(names.length).toBeGreaterThan(0);
    const { configuration, errors } = await startApp();
    for (const name of names) {
      const path = sharedData(`mobile-rules/${name}`);
      const raw = JSON.parse(readFileSync(path, 'utf8'));
      const expected = Object.keys(raw)
        .filter((key) => !key.startsWith('__'))
        .map((key) => [key, raw[`__${raw['build.environment']}__${key}`] ?? raw[key]]);
      configuration.configureWithFileInPath(path);
      expect(await configuration.getConfiguration()).toEqual(Object.fromEntries(expected));
    }
    expect(errors).toEqual([]);
  });
});
