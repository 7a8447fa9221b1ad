import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ReactorClient } from 'eventhub-runtime/reactor';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { packPackage } from 'eventhub-runtime/tags/build';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventhub } from '../../support/cli.js';
import { demoFiles, folderOf, type } from './support.js';

async function site(files, options = {}) {
  const emulator = await startEmulator(options);
  onTestFinished(() => emulator.close());
  const cwd = folderOf(files);
  const { url, tokenUrl, credentials } = emulator;
  const env = {
    REACTOR_URL: url,
    REACTOR_TOKEN_URL: tokenUrl,
    REACTOR_CLIENT_ID: credentials.clientId,
    REACTOR_CLIENT_SECRET: credentials.clientSecret,
    REACTOR_ORG_ID: credentials.orgId,
    XDG_CACHE_HOME: folderOf(),
  };
  const client = new ReactorClient({ ...credentials, baseUrl: url, tokenUrl });
  return { cwd, client, run: (...args) => eventhub(args, { cwd, env }) };
}

describe('eventhub', { timeout: 60_000 }, () => {
  it.for(['web', 'edge'])('ext new for %s gives a package that packs without a warning', async (platform) => {
    const cwd = folderOf();
    await eventhub(['ext', 'new', 'mine', '--platform', platform], { cwd });
    expect(await packPackage(join(cwd, 'mine'))).toMatchObject({
      fileName: 'package-mine-0.1.0.zip',
      warnings: [],
    });
  });

  it('ext upload succeeds while processing, and can be awaited again by id', async () => {
    const { run, client } = await site(demoFiles(), { processingMs: 1500 });
    const first = await run('ext', 'upload', '--timeout', '0');
    expect(first).toMatchObject({ code: 0, stderr: '' });
    const id = /EP\w+/.exec(first.stdout)?.[0] ?? '';
    expect(await run('ext', 'upload', '--resume', id)).toMatchObject({
      code: 0,
      stdout: `demo is ready as ${id}.\n`,
    });
    expect((await client.extensionPackages.find(id)).get('version')).toBe('1.0.0');
  });

  it('build takes a Reactor library or a pulled folder, and names missing modules', async () => {
    const { run, cwd } = await site(
      demoFiles({ name: 'core', events: [type('click', { libPath: 'lib/now.js' })] }),
    );
    await run('pull', '--property', 'Shop website');
    for (const [library, out] of [
      ['Discounts', 'a'],
      ['.', 'b'],
    ] as const) {
      const result = await run('build', library, '--package', '.', '--out', out);
      expect(result).toMatchObject({
        code: 0,
        stderr: expect.stringContaining('"core/actions/custom-code"'),
      });
      expect(readFileSync(join(cwd, out, 'library.js'), 'utf8')).toContain('"modulePath":"core/lib/now.js"');
    }
  });
});
