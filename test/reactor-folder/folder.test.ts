import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderStatus, readFolder } from 'eventhub-runtime/reactor/folder';
import { ReactorClient } from 'eventhub-runtime/reactor';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../support/temporary-folder.js';
import { addRule, CLEAN, connect, filesIn, pulledSite, site } from './support.js';

vi.setConfig({ testTimeout: 60_000 });

describe('conflicts', () => {
  async function conflicted() {
    const s = await pulledSite();
    s.write(s.actionCode, 'mine');
    await s.client.ruleComponents.update(s.actionId, { settings: { source: 'theirs' } });
    return {
      ...s,
      remote: async () => (await s.client.ruleComponents.find(s.actionId)).parsedSettings.source,
    };
  }

  it('are reported by every run, and neither side is overwritten', async () => {
    const s = await conflicted();
    for (const run of [s.pull, s.push, s.pull, s.status]) {
      expect((await run()).conflicts).toMatchObject([
        { id: s.actionId, local: 'modified', remote: 'modified' },
      ]);
    }
    expect([s.read(s.actionCode), await s.remote()]).toEqual(['mine', 'theirs']);
  });

  it('end with theirs, which keeps a backup', async () => {
    const s = await conflicted();
    const { backup } = await s.pull({ theirs: [s.path(s.actionCode)] });
    expect(s.read(s.actionCode)).toBe('theirs');
    expect(readFileSync(join(s.dir, backup, s.actionCode), 'utf8')).toBe('mine');
    expect(await s.status()).toMatchObject(CLEAN);
  });

  it('end with force', async () => {
    const s = await conflicted();
    await s.push({ force: ['Log'] });
    expect(await s.remote()).toBe('mine');
    expect(await s.status()).toMatchObject(CLEAN);
  });

  it('include an edit made on the other side during the run', async () => {
    const s = await pulledSite();
    await s.client.dataElements.update(s.elementId, { settings: { source: 'theirs' } });
    const onProgress = (text) => text === 'Writing files' && s.write(s.elementCode, 'mine');
    expect((await s.pull({ onProgress })).conflicts).toHaveLength(1);
    s.emulator.faults.intercept = async ({ path }) => {
      if (!path.endsWith(s.elementId)) return;
      s.emulator.faults.intercept = undefined;
      await s.client.dataElements.update(s.elementId, { settings: { source: 'later' } });
    };
    expect(await s.push({ force: [s.elementId] })).toMatchObject({
      pushed: [],
      conflicts: [{ id: s.elementId }],
    });
    expect(s.read(s.elementCode)).toBe('mine');
  });

  it('keep all of a rule that Reactor deleted while one component was edited here', async () => {
    const s = await pulledSite();
    s.write(s.actionCode, 'mine');
    await s.client.rules.delete(s.ruleId);
    expect((await s.pull()).conflicts).toHaveLength(4);
    const [rule] = (await s.push({ force: ['Rule 1'] })).pushed;
    expect(await s.client.ruleComponents.listForRule(rule.id)).toHaveLength(3);
    expect(await s.status()).toMatchObject(CLEAN);
  });

  it('include deleting a rule whose component was edited in Reactor', async () => {
    const s = await pulledSite();
    s.remove(`rules/${s.ruleId}`);
    await s.client.ruleComponents.update(s.actionId, { name: 'Theirs' });
    expect(await s.push({ delete: true })).toMatchObject({ pushed: [], conflicts: [{ id: s.ruleId }] });
  });
});

describe('what is not a change', () => {
  it('pull then push, whatever the settings hold', async () => {
    const connection = await connect();
    const odd = fc.constantFrom('\r\n', '\r', '\ufeff', '\0', '\ud800', '\n', 'é', 'x');
    const settings = fc.tuple(
      fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 })),
      fc.string({ unit: odd }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(settings, { minLength: 4 }), async (all) => {
        const s = await site({}, connection);
        for (const [index, [rest, source]] of all.entries()) {
          await s.client.dataElements.create({
            propertyId: s.propertyId,
            extensionId: s.seeded.extensions.core,
            name: `E${index}`,
            delegateDescriptorId: 'core::dataElements::custom-code',
            settings: { ...rest, source },
          });
        }
        await s.pull();
        const before = filesIn(s.dir);
        s.emulator.clearRequests();
        await s.push({ delete: true });
        await s.pull({ full: true });
        expect(s.writes()).toEqual([]);
        expect(filesIn(s.dir)).toEqual(before);
      }),
      { seed: 5, numRuns: 8 },
    );
  });

  const reversed = (_key, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  it.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['a BOM', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    [
      'key order',
      (text, file) => (file.endsWith('.json') ? JSON.stringify(JSON.parse(text), reversed) : text),
    ],
  ])('%s in every file of a clone', async (_name, save) => {
    const s = await site();
    await s.client.dataElements.update(s.elementId, { settings: { source: 'one();\ntwo("é");' } });
    await s.pull();
    const dir = temporaryFolder();
    cpSync(s.dir, dir, { recursive: true, filter: (path) => !path.endsWith('.local') });
    for (const [file, text] of Object.entries(filesIn(dir))) writeFileSync(join(dir, file), save(text, file));
    expect(await s.status({ dir, propertyId: undefined })).toMatchObject(CLEAN);
  });
});

describe('push', () => {
  it('gives file, line and column of broken JSON before any request', async () => {
    const s = await pulledSite();
    const file = `data_elements/${s.elementId}/settings.json`;
    s.write(file, '{\n  "a": ?\n}');
    s.emulator.clearRequests();
    await expect(s.push()).rejects.toMatchObject({
      code: 'INVALID_JSON',
      file: s.path(file),
      line: 2,
      column: 8,
    });
    expect(s.emulator.requestCount).toBe(0);
    await s.pull({ theirs: [s.elementId] });
    expect(await s.status()).toMatchObject(CLEAN);
  });

  it('sends nothing when one resource is invalid, or in a dry run', async () => {
    const s = await pulledSite();
    addRule(s);
    expect((await s.push({ dryRun: true })).pushed).toHaveLength(2);
    await expect(s.push({ libraryId: s.seeded.publishedLibraryIds[0] })).rejects.toThrow(
      'not in development',
    );
    cpSync(s.path(`data_elements/${s.elementId}`), s.path('data_elements/copy'), { recursive: true });
    await expect(s.push()).rejects.toThrow('data_elements/copy: the name "Element 2" is taken');
    expect(s.writes()).toEqual([]);
  });

  it('refuses a code file whose name is in the wrong case', async () => {
    const s = await pulledSite();
    s.remove(s.elementCode);
    s.write(s.elementCode.replace('.js', '.JS'), 'mine');
    await expect(s.push()).rejects.toThrow('lower case');
  });

  it('deletes only when asked', async () => {
    const s = await pulledSite();
    s.remove(`rules/${s.ruleId}`);
    expect(await s.push()).toMatchObject({ pushed: [], withheld: [{ id: s.ruleId }] });
    await s.push({ delete: true });
    await s.pull();
    expect(await s.client.rules.listForProperty(s.propertyId)).toEqual([]);
    expect(existsSync(s.path(s.actionCode))).toBe(false);
  });
});

it('pulls an unchanged 300-rule property in at most 20 requests, and everything with full', async () => {
  const s = await pulledSite({ rules: 300, dataElements: 100 });
  s.emulator.clearRequests();
  await s.pull();
  expect(s.emulator.requestCount).toBeLessThanOrEqual(20);
  await s.pull({ full: true });
  expect(s.emulator.requestCount).toBeGreaterThan(300);
});

it("opens reactor-downloader's folder, and tells its edits from Reactor's", async () => {
  const s = await site();
  const components = await s.client.ruleComponents.listForRule(s.ruleId);
  s.write('data.json', await s.client.properties.find(s.propertyId));
  for (const resource of [
    ...components,
    await s.client.rules.find(s.ruleId),
    await s.client.dataElements.find(s.elementId),
  ]) {
    s.write(`${resource.type}/${resource.id}/data.json`, resource);
    if (resource.settings) s.write(`${resource.type}/${resource.id}/settings.json`, resource.settings);
    s.write(`${resource.type}/_${resource.name}`, resource.id);
  }
  // Links, as git checks them out on Windows.
  for (const { id } of components)
    s.write(`rules/${s.ruleId}/rule_components/${id}`, `../../../rule_components/${id}`);
  const block = (line) =>
    `//==== START TRANSFORM CODE - DO NOT REMOVE ====\n${line}\n//==== END TRANSFORM CODE ====`;
  s.write(s.elementCode, `${block('function (event) {')}\nreturn 1;\n${block('}')}`);
  await s.client.ruleComponents.update(s.actionId, { settings: { source: 'theirs' } });

  expect((await readFolder(s.dir)).rules[0].components).toHaveLength(3);
  expect(await s.push()).toMatchObject({ pushed: [{ id: s.elementId }], conflicts: [] });
  await s.pull();
  expect((await s.client.dataElements.find(s.elementId)).parsedSettings).toEqual({ source: 'return 1;' });
  expect(s.read(s.actionCode)).toBe('theirs');
  expect(await s.status()).toMatchObject(CLEAN);
});

describe('the record of the last pull', () => {
  it('is read in version 1', async () => {
    const dir = temporaryFolder();
    cpSync(new URL('fixtures/v1', import.meta.url), dir, { recursive: true });
    const replies = {
      '/properties/PR01': { id: 'PR01', type: 'properties', attributes: { name: 'Shop' } },
      '/properties/PR01/rules': [
        { id: 'RL01', type: 'rules', attributes: { name: 'Renamed', enabled: true } },
      ],
    };
    const client = new ReactorClient({
      ...{ clientId: 'id', orgId: 'org', tokenProvider: () => 'token', baseUrl: 'http://127.0.0.1' },
      fetch: async (url) => Response.json({ data: replies[new URL(url).pathname] ?? [] }),
    });
    expect(await folderStatus({ client, dir })).toMatchObject({
      ...CLEAN,
      remote: [{ id: 'RL01', remote: 'modified' }],
    });
  });

  it('is refused in a later version', async () => {
    const s = await pulledSite();
    s.write('.last-pull.json', { version: 2 });
    await expect(s.pull()).rejects.toThrow('Upgrade');
  });
});
