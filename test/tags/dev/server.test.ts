import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
// The built entry, because the page's modules and the edge thread exist only as built files.
import { startDevServer } from '../../../dist/extensions/tags/dev/index.js';

const root = mkdtempSync(join(tmpdir(), 'dev-'));
const folder = join(root, 'package');
const VIEW =
  '<p>é</p><script src="//assets.adobedtm.com/activation/reactor/extensionbridge/extensionbridge.min.js"></script>';
const type = (name) => ({
  name,
  libPath: `${name}.js`,
  viewPath: 'view.html',
  schema: { required: ['url'] },
});
const manifest = {
  name: 'mine',
  platform: 'edge',
  viewBasePath: 'views/',
  actions: ['send', 'stray'].map(type),
};
mkdirSync(join(folder, 'views'), { recursive: true });
for (const [path, content] of Object.entries({
  'extension.json': JSON.stringify(manifest),
  'send.js': 'module.exports = async ({ utils }) => (await utils.fetch(utils.getSettings().url)).status;',
  'stray.js': 'module.exports = () => new Promise(() => setTimeout(() => { throw new Error("Stray"); }));',
  'views/view.html': Buffer.from(`\ufeff${VIEW}`, 'utf16le'),
  'views/.env': 'private',
  'notes.txt': 'private',
  '../outside.txt': 'private',
})) {
  writeFileSync(join(folder, path), content);
}
symlinkSync(join(root, 'outside.txt'), join(folder, 'views/link.txt'));

const server = await startDevServer(folder);
afterAll(async () => {
  await server.close();
  rmSync(root, { recursive: true });
});
const { components } = await (await fetch(`${server.url}/api/catalog`)).json();
const views = new URL(components[0].viewUrl).origin;
const post = (path, body, origin = server.url) =>
  fetch(server.url + path, { method: 'POST', headers: { origin }, body: JSON.stringify(body) });

it('serves a view saved as UTF-16, with a local bridge', async () => {
  const html = await (await fetch(components[0].viewUrl)).text();
  const [, loader] = /^<p>é<\/p><script src="(\/[^/].*)">/.exec(html);
  expect(await (await fetch(views + loader)).text()).toContain('extensionBridge');
});

it.each(['.env', 'link.txt', 'notes.txt', '..%2Fnotes.txt', '..%5C..%5Coutside.txt'])(
  'keeps %s private',
  async (path) => {
    for (const origin of [views, server.url]) {
      const response = await fetch(`${origin}/${path}`);
      expect(response.ok).toBe(false);
      expect(await response.text()).not.toContain('private');
    }
  },
);

it('says what the schema refuses', async () => {
  const errors = await (await post('/api/check', { id: 'actions/send', settings: {} })).json();
  expect(errors).toEqual(["settings must have required property 'url'"]);
});

it('runs an edge action with sample data, and lists its request instead of sending it', async () => {
  const trial = {
    id: 'actions/send',
    settings: { url: `${views}/{{Page}}` },
    dataElements: { Page: 'absent' },
  };
  const { lines } = await (await post('/api/run', trial)).json();
  expect(lines.map(({ text }) => text)).toEqual(
    expect.arrayContaining([
      `Not sent: GET ${views}/absent`,
      'Rule stash: {"mine":200}',
      'The rule completed.',
    ]),
  );
});

it('outlives a module that throws from a timer', async () => {
  const { lines } = await (await post('/api/run', { id: 'actions/stray', settings: { url: '' } })).json();
  expect(lines).toEqual([{ text: 'Stray', tone: 'bad' }]);
});

it('does not let a view start a rule', async () => {
  expect((await post('/api/run', { id: 'actions/send' }, views)).status).toBe(403);
});

it.each([
  [{ id: 'actions/absent' }, 'The manifest has no'],
  [[], 'Send a JSON object'],
  [{ id: 'x'.repeat(5_000_000) }, '4 MiB'],
])('explains a bad request (%#)', async (body, message) => {
  const response = await post('/api/run', body);
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(message)]);
});
