import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ReactorClient } from 'eventhub-runtime/reactor';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { folderStatus, pullFolder, pushFolder } from 'eventhub-runtime/reactor/folder';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from '../support/temporary-folder.js';

export const CLEAN = { local: [], remote: [], conflicts: [] };

/** Every file below `dir` that git would track, with its text. */
export const filesIn = (dir) =>
  Object.fromEntries(
    readdirSync(dir, { recursive: true, withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && !entry.parentPath.includes('.local'))
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [relative(dir, path), readFileSync(path, 'utf8')]),
  );

export async function connect() {
  const emulator = await startEmulator({ seed: 'empty' });
  onTestFinished(() => emulator.close());
  const client = new ReactorClient({
    ...emulator.credentials,
    baseUrl: emulator.url,
    tokenUrl: emulator.tokenUrl,
    rateLimit: false,
    retry: false,
  });
  return { emulator, client, writes: () => emulator.requests.filter(({ method }) => method !== 'GET') };
}

/** A generated property and an empty folder for it. `Element 2` and each rule's last component hold code. */
export async function site(size = {}, connection = undefined) {
  const { emulator, client, writes } = connection ?? (await connect());
  const seeded = emulator.seedProperty({ rules: 1, dataElements: 2, publishedLibraries: 1, ...size });
  const { propertyId } = seeded;
  const dir = temporaryFolder();
  const options = { client, dir, propertyId };
  const path = (file) => join(dir, propertyId, file);
  const read = (file) => readFileSync(path(file), 'utf8');
  const write = (file, content) => {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(
      path(file),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  };
  const ruleId = seeded.rules['Rule 1'];
  const elementId = seeded.dataElements['Element 2'];
  const actionId = (await client.ruleComponents.listForRule(ruleId)).find(({ name }) => name === 'Log').id;
  return {
    ...{ emulator, client, writes, seeded, propertyId, dir, path, read, write, ruleId, elementId, actionId },
    elementCode: `data_elements/${elementId}/settings.source.js`,
    actionCode: `rule_components/${actionId}/settings.source.js`,
    remove: (file) => rmSync(path(file), { recursive: true }),
    pull: (more = {}) => pullFolder({ ...options, ...more }),
    push: (more = {}) => pushFolder({ ...options, ...more }),
    status: (more = {}) => folderStatus({ ...options, ...more }),
  };
}

export async function pulledSite(size = {}, connection = undefined) {
  const made = await site(size, connection);
  await made.pull();
  return made;
}

export function addRule({ write }) {
  write('rules/welcome/data.json', { attributes: { name: 'Welcome' } });
  write('rule_components/greet/data.json', {
    attributes: { name: 'Greet', delegate_descriptor_id: 'core::actions::custom-code' },
    relationships: { rules: { data: [{ id: 'welcome', type: 'rules' }] } },
  });
  write('rule_components/greet/settings.source.js', 'greet();');
}
