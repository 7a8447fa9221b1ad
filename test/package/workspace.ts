import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const tool = (name) => join(root, 'node_modules/.bin', name);

/** A folder that lasts until the end of the test file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'eventhub-package-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resolves with the standard output. A failure rejects with everything that was printed. */
export function run(cwd, command, ...args) {
  return new Promise<string>((resolve, reject) => {
    execFile(command, args, { cwd, timeout: 280_000 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}

export function writeFiles(folder, files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Copies the working tree with nothing built, so a stale `dist/` cannot hide a missing file. */
export function copyProject(folder) {
  const skipped = ['.git', 'node_modules', 'dist', 'build', 'coverage'];
  cpSync(root, folder, { recursive: true, filter: (path) => !skipped.includes(relative(root, path)) });
}

export function lendModules(folder) {
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
}

export async function installInEmptyApp(folder, spec) {
  writeFiles(folder, { 'package.json': '{ "name": "app", "private": true }' });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', spec);
}

/** A program that prints `pong`, given `Event`, `EventHub` and `Extension`. It is both JS and strict TS. */
export const PING = `
class Ponger extends Extension {
  name = 'com.example.ponger';
  onRegistered() {
    this.api.registerEventListener('ping', 'request', (event) => {
      this.api.dispatch(new Event('Pong', 'ping', 'response', { text: 'pong' }, { inResponseTo: event }));
    });
  }
}
const hub = new EventHub();
hub.registerExtensions([Ponger])
  .then(() => hub.request(new Event('Ping', 'ping', 'request')))
  .then((reply) => console.log(reply.data?.text))
  .then(() => hub.shutdown());
`;

export const IMPORT = `import { Event, EventHub, Extension } from 'eventhub-runtime';`;
