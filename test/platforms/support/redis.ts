import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listen } from '../../../dist/core/node/index.js';

export const REDIS_PASSWORD = 'correct/horse';

/** Starts a Redis of the test's own on a free loopback port. It keeps its data between `kill` and `start`. */
export async function startRedis() {
  const probe = await listen(() => undefined);
  const { port } = new URL(probe.url);
  await probe.close();
  const dir = mkdtempSync(join(tmpdir(), 'redis-'));
  const settings = { bind: '127.0.0.1', port, dir, save: '', appendonly: 'yes', requirepass: REDIS_PASSWORD };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  let server;

  const start = () =>
    new Promise((resolve, reject) => {
      let output = '';
      server = spawn('redis-server', flags, { stdio: ['ignore', 'pipe', 'inherit'] });
      server.on('error', (cause) => reject(new Error('Put redis-server on PATH.', { cause })));
      server.on('exit', () => reject(new Error(`Redis did not start:\n${output}`)));
      server.stdout.on('data', (chunk) => {
        output += chunk;
        if (output.includes('Ready to accept connections')) resolve();
      });
    });
  const kill = async () => server.kill('SIGKILL') && (await once(server, 'exit'));

  await start();
  return {
    url: `redis://:${encodeURIComponent(REDIS_PASSWORD)}@127.0.0.1:${port}`,
    start,
    kill,
    async stop() {
      await kill();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}
