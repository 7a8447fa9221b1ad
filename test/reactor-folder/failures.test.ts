import { readdirSync } from 'node:fs';
import { readFolder } from 'eventhub-runtime/reactor/folder';
import { describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../support/temporary-folder.js';
import { addRule, CLEAN, connect, filesIn, pulledSite, site } from './support.js';

vi.setConfig({ testTimeout: 120_000 });

const disk = vi.hoisted(() => ({ renamesLeft: Infinity }));
vi.mock('node:fs/promises', async (original) => {
  const fs = await original<typeof import('node:fs/promises')>();
  return {
    ...fs,
    rename: (from, to) =>
      disk.renamesLeft-- > 0 ? fs.rename(from, to) : Promise.reject(new Error('killed')),
  };
});

/** Each breaks the nth step of its kind, and gives its own undo. */
const breakRequest = (after) => (emulator, nth) => {
  emulator.faults.intercept = () => (nth-- === 0 ? { status: 503, after } : undefined);
  return () => (emulator.faults.intercept = undefined);
};
const breakDisk = (_emulator, nth) => {
  disk.renamesLeft = nth;
  return () => (disk.renamesLeft = Infinity);
};

describe.each([
  ['each request fails before it takes effect', breakRequest(false)],
  ['each request loses its answer', breakRequest(true)],
  ['the run stops at each file', breakDisk],
])('when %s', (_name, breakAt) => {
  async function inTurn(scenario) {
    const connection = await connect();
    let nth = 0;
    for (let failed = true; failed; nth++) {
      await scenario(connection, async (run) => {
        const mend = breakAt(connection.emulator, nth);
        failed = await run().then(
          () => false,
          () => true,
        );
        mend();
        expect((await run()).conflicts).toEqual([]);
      });
    }
    expect(nth).toBeGreaterThan(5);
  }

  it('a second pull gives the whole folder', () =>
    inTurn(async (connection, twice) => {
      const s = await site({}, connection);
      await twice(s.pull);
      const other = temporaryFolder();
      await s.pull({ dir: other });
      expect(filesIn(s.dir)).toEqual(filesIn(other));
      expect(await s.status({ full: true })).toMatchObject(CLEAN);
    }));

  it('a second push finishes the job, and creates and revises nothing twice', () =>
    inTurn(async (connection, twice) => {
      const s = await pulledSite({}, connection);
      const { client, propertyId } = s;
      const libraryId = s.seeded.developmentLibraryId;
      addRule(s);
      s.write(s.actionCode, 'edited();');
      s.remove(`data_elements/${s.elementId}`);
      await twice(() => s.push({ libraryId, delete: true }));

      const rules = await client.rules.listForProperty(propertyId, { sort: 'name' });
      expect(rules.map(({ name, meta }) => [name, meta.latest_revision_number])).toEqual([
        ['Rule 1', 3],
        ['Welcome', 1],
      ]);
      const code = [];
      for (const { id } of await client.libraries.rules(libraryId)) {
        code.push(
          ...(await client.ruleComponents.listForRule(id)).flatMap((it) => it.parsedSettings.source ?? []),
        );
      }
      expect(code.sort()).toEqual(['edited();', 'greet();']);
      expect(await client.dataElements.listForProperty(propertyId)).toHaveLength(1);
      expect(readdirSync(s.path('rules')).sort()).toEqual(rules.map(({ id }) => id).sort());
      expect(await s.status()).toMatchObject(CLEAN);
    }));
});

it('keeps an edit made between an interrupted pull and the next', async () => {
  const s = await pulledSite();
  await s.client.dataElements.update(s.elementId, { settings: { source: 'theirs' } });
  const mend = breakDisk(s.emulator, 1);
  await expect(s.pull()).rejects.toThrow('killed');
  mend();
  await expect(readFolder(s.dir)).rejects.toThrow('partly written');
  s.write(s.elementCode, 'mine');
  expect((await s.pull()).conflicts).toMatchObject([{ id: s.elementId }]);
  expect(s.read(s.elementCode)).toBe('mine');
});

it('lets two runs at once create a resource once', async () => {
  const s = await pulledSite();
  addRule(s);
  const results = await Promise.all([s.push(), s.push(), s.pull()]);
  expect(results.flatMap(({ pushed = [] }) => pushed)).toHaveLength(2);
  expect(await s.client.rules.listForProperty(s.propertyId)).toHaveLength(2);
  expect(await s.status()).toMatchObject(CLEAN);
});
