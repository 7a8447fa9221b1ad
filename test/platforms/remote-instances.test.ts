import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { signRequest } from '../../dist/extensions/remote/index.js';
import { startRedis } from './support/redis.js';

const token = 'a-token-that-is-only-for-this-test';
const EACH = 5000;
const until = (condition) => vi.waitUntil(condition, { timeout: 150_000, interval: 10 });

let redis;
beforeAll(async () => {
  redis = await startRedis();
});
afterAll(() => redis?.stop());

/** Runs a program of `support/`, and passes each line to the handler that its first word names. */
function run(file, settings, handlers) {
  const program = fileURLToPath(new URL(`support/${file}`, import.meta.url));
  const child = spawn(process.execPath, [program, JSON.stringify({ ...settings, token, url: redis.url })], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  createInterface(child.stdout).on('line', (line) => {
    const [word, rest] = line.split(' ');
    handlers[word]?.(rest);
  });
  const kill = (signal = 'SIGKILL') => {
    child.kill(signal);
    return closed;
  };
  onTestFinished(() => kill());
  return { kill };
}

async function startService(received, port = 0) {
  let baseUrl;
  const { kill } = run(
    'remote-service.js',
    { port },
    { listening: (url) => (baseUrl = url), got: (json) => received.push(JSON.parse(json)) },
  );
  await until(() => baseUrl);
  return { kill, baseUrl };
}

it('delivers 10,000 events from two instances in order, while one is killed and the service restarts', async () => {
  const received = [];
  const service = await startService(received);
  let sender;
  let stored = 0;
  const platforms = [0, 1].map((from) =>
    run(
      'remote-platform.js',
      { from, count: EACH, baseUrl: service.baseUrl },
      { sending: () => (sender = from), stored: () => stored++ },
    ),
  );

  // The one to kill is the one that is delivering, so that the other has to take over its webhook.
  await until(() => stored === 2 && received.length >= 1000);
  const victim = sender;
  await platforms[victim].kill();
  const atKill = received.length;
  expect(atKill).toBeLessThan(2 * EACH - 1000);

  await until(() => received.length >= atKill + 500);
  await service.kill();
  expect(received.length).toBeLessThan(2 * EACH);
  await startService(received, Number(new URL(service.baseUrl).port));

  const distinct = () => received.filter(({ id }, index) => id !== received[index - 1]?.id);
  await until(() => received.length >= 2 * EACH && distinct().length >= 2 * EACH);
  const numbers = Array.from({ length: EACH }, (_, number) => number);
  for (const from of [0, 1]) {
    const own = distinct().filter((webhook) => webhook.from === from);
    expect(own.map(({ number }) => number)).toEqual(numbers);
  }
  // Each kill can repeat the one webhook that was in flight.
  expect(received.length - 2 * EACH).toBeLessThanOrEqual(2);
  expect(await platforms[1 - victim].kill('SIGTERM')).toEqual([0, null]);
}, 300_000);

it('refuses at one instance of a service a request that another has accepted', async () => {
  const received = [];
  const services = await Promise.all([startService(received), startService(received)]);
  const [first, second] = services.map(({ baseUrl }) => `${baseUrl}/events_endpoint`);
  const body = Buffer.from(JSON.stringify({ id: 'a', ts: 1, type: 'scored', payload: {} }));
  const sign = () =>
    signRequest({ scheme: 'hmac', token, method: 'POST', url: first, body, id: 'a', now: Date.now() });
  async function post(url, signature) {
    const headers = { ...signature, 'content-type': 'application/json' };
    return (await fetch(url, { method: 'POST', headers, body })).status;
  }

  const signature = await sign();
  expect(await post(first, signature)).toBe(200);
  expect(await post(second, signature)).toBe(403);
  expect(await post(second, await sign())).toBe(200);
});
