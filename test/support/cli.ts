import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

/** The built binary. `npm test` builds it first. */
export const binary = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Runs `eventhub` with pipes for its output, and without blocking servers in this process. */
export async function eventhub(args, { env = {}, cwd = undefined, nodeArgs = [] } = {}) {
  const child = spawn(process.execPath, [...nodeArgs, binary, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { code, stdout, stderr };
}
