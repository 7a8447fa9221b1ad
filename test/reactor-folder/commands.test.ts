import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, vi } from 'vitest';
import { binary, eventhub } from '../support/cli.js';
import { addRule, CLEAN, filesIn, pulledSite, site } from './support.js';

vi.setConfig({ testTimeout: 60_000 });

const optionsFor = ({ dir, emulator: { credentials, url, tokenUrl } }) => ({
  cwd: dir,
  env: {
    REACTOR_CLIENT_ID: credentials.clientId,
    REACTOR_CLIENT_SECRET: credentials.clientSecret,
    REACTOR_ORG_ID: credentials.orgId,
    REACTOR_URL: url,
    REACTOR_TOKEN_URL: tokenUrl,
  },
});

it('keeps remote names as text, in the folder and on the terminal', async () => {
  const s = await site();
  const names = ['../../x', 'CON', 'same', 'SAME', '\x1b[2J\x9b\nwiped'];
  for (const name of names) await s.client.rules.create({ propertyId: s.propertyId, name });
  const { code, stdout, stderr } = await eventhub(
    ['pull', '--property', 'Generated property'],
    optionsFor(s),
  );
  expect(code).toBe(0);
  expect(stdout).toContain('wiped');
  for (const control of ['\x1b', '\x9b', '\nwiped'])
    expect(stdout + stderr + s.read('names.txt')).not.toContain(control);
  const files = filesIn(s.dir);
  const rules = Object.keys(files).filter((file) => /rules.RL[\da-f]{32}.data\.json$/.test(file));
  expect(rules.map((file) => JSON.parse(files[file]).attributes.name).sort()).toEqual(
    [...names, 'Rule 1'].sort(),
  );
  expect(JSON.stringify(files)).not.toContain(s.emulator.credentials.clientSecret);
});

it('syncs each way, and gives differences and conflicts their exit codes', async () => {
  const s = await pulledSite();
  const run = (...args) => eventhub(args, optionsFor(s));
  s.write(s.actionCode, 'mine');
  await s.client.dataElements.update(s.elementId, { settings: { source: 'theirs' } });
  expect((await run('status', '--exit-code')).code).toBe(1);
  expect(JSON.parse((await run('sync', '--modified', '--json')).stdout)).toMatchObject({
    push: { pushed: [{ id: s.actionId }] },
    pull: null,
  });
  s.write(s.elementCode, 'mine');
  expect(await run('sync', '--behind')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('--theirs'),
  });
  expect((await run('push', '--force', 'Element 2', '--library', 'Next release')).stdout).toContain(
    'library: 1',
  );
  expect(await run('status', '--exit-code')).toMatchObject({ code: 0, stdout: 'No changes.\n' });
});

it('finishes a push that was killed while creating', async () => {
  const s = await pulledSite();
  addRule(s);
  const { cwd, env } = optionsFor(s);
  const child = spawn(process.execPath, [binary, 'push'], {
    cwd,
    env: { ...process.env, ...env },
    stdio: 'ignore',
  });
  s.emulator.faults.intercept = ({ method, path }) => {
    if (method !== 'POST' || !path.endsWith('/rules')) return undefined;
    setImmediate(() => child.kill('SIGKILL'));
    return { after: true, drop: true };
  };
  await once(child, 'close');
  s.emulator.faults.intercept = undefined;
  await s.push();
  expect(await s.client.rules.listForProperty(s.propertyId)).toHaveLength(2);
  expect(await s.status()).toMatchObject(CLEAN);
});
