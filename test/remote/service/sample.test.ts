import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const main = fileURLToPath(new URL('../../../dist/samples/leaderboard/main.js', import.meta.url));

it('runs the leaderboard sample to its end, in two processes that both exit', async () => {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [main]);
  expect(stderr).toBe('');
  expect(stdout).toMatch(/Platform in process (\d+), service in process (?!\1 )\d+/);
  expect(stdout).toContain('Tab Leaderboard (icon th)');
  expect(stdout).toContain('Asset leaderboard_size: 2');
  expect(stdout).toContain(
    '/events/7f/7f3c9a52-1d4e-4b6a-9c08-5e2f7a1b3d64/leaderboard/top.json: red 7, blue 5\n',
  );
  expect(stdout).toContain('Metric answers: 4');
  expect(stdout).not.toContain('whsec_');
}, 30_000);
