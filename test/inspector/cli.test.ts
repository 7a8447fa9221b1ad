import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { listen } from 'eventhub-runtime/node';
import { expect, it, onTestFinished } from 'vitest';
import { binary, eventhub } from '../support/cli.js';
import { follow, names, ofKind, serve } from './support.js';

const patiently = { timeout: 25_000 };

function node(...args) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const run = { child, stdout: '', closed: once(child, 'close') };
  child.stdout.on('data', (chunk) => (run.stdout += chunk));
  return run;
}

it('shows the shop live, with its rule, until Ctrl+C', { timeout: 60_000 }, async () => {
  const run = node(binary, 'demo', '--inspect', '--no-open');
  await expect.poll(() => run.stdout, patiently).toContain('Ctrl+C');
  const [, origin, key] = /(http:\S+)\/#key=(\w+)/.exec(run.stdout) ?? [];
  const lines = follow({ origin, key });
  const matched = () => ofKind(lines, 'rules').some(({ rules }) => rules.some((one) => one.matched));
  await expect.poll(matched, patiently).toBe(true);
  expect(names(lines)).toContain('Order');
  run.child.kill('SIGINT');
  if (process.platform !== 'win32') expect(await run.closed).toEqual([0, null]);
});

it('says when the recording is missing', async () => {
  const { code, stderr } = await eventhub(['inspect', 'absent.jsonl', '--no-open']);
  expect([code, stderr]).toEqual([3, expect.stringContaining('FILE_NOT_FOUND')]);
});

it(
  'lets a script end by itself, whether the inspector answers, hangs or is absent',
  { timeout: 60_000 },
  async () => {
    const [live, absent, hung] = await Promise.all([serve(), serve(), listen(() => undefined)]);
    onTestFinished(() => hung.close());
    await absent.close();
    const script = `
    import { Event, EventHub } from 'eventhub-runtime';
    import { Inspector } from 'eventhub-runtime/inspector';
    const hub = new EventHub();
    await hub.registerExtensions([Inspector.with({ url: process.argv[1] })]);
    hub.dispatch(new Event('Only', 'a', 'b'));`;
    const runs = [live.url, absent.url, `${hung.url}/#key=abc`].map((url) =>
      node('--input-type=module', '-e', script, url),
    );
    for (const { closed } of runs) expect(await closed).toEqual([0, null]);
    const lines = follow(live);
    await expect.poll(() => names(lines)).toContain('Only');
  },
);
