import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { EventHub, memoryStorage } from 'eventhub-runtime';
import { fileStorage } from 'eventhub-runtime/node';
import { embeddedOutbox } from 'eventhub-runtime/remote';
import { TestHub } from 'eventhub-runtime/testing';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { outboxContract, until } from './contract.js';
import { open, refuse } from './open.js';
import storedV1 from './stored-v1.json';

const hubOn = (storage) => new EventHub({ storage, logLevel: 'silent' });

outboxContract(() => {
  const storage = memoryStorage();
  return (options) => open(embeddedOutbox(options), hubOn(storage));
});

it('waits three seconds between attempts', async () => {
  const { hub, outbox, service, add } = await open(embeddedOutbox(), new TestHub());
  const times = [];
  service.reply = () => times.push(hub.clock.now()) && refuse();
  await add('a');
  outbox.resume();
  await hub.advance(60_000);
  expect(times.map((time) => time - times[0])).toEqual([0, 3000, 6000, 9000, 12_000]);
});

it.each([{ attempts: 0 }, { retryDelayMs: -1 }, { maxPending: 1.5 }, { maxDeadLetters: '9' }])(
  'refuses %j by name',
  (options) => expect(() => embeddedOutbox(options)).toThrow(Object.keys(options)[0]),
);

it('writes version 1 of its stored format', async () => {
  const { hub, api, outbox, service, add } = await open(embeddedOutbox({ attempts: 1 }), new TestHub());
  service.reply = refuse;
  outbox.resume();
  await add('a');
  await hub.settle();
  outbox.pause();
  await add('b');
  const keys = await api.storage.keys();
  const stored = await Promise.all(keys.map(async (key) => [key, await api.storage.get(key)]));
  const now = hub.clock.now();
  const expected = JSON.stringify(storedV1, (key, value) => (key.endsWith('At') ? now : value));
  expect(Object.fromEntries(stored)).toEqual(JSON.parse(expected));
});

it('reads version 1 of its stored format, and sets a damaged dead letter aside', async () => {
  const seeded = async (context) => {
    for (const [key, value] of Object.entries(storedV1)) await context.api.storage.set(key, value);
    await context.api.storage.set('dead-letters.0000000000000001', { version: 1, letter: 'damaged' });
    return embeddedOutbox()(context);
  };
  const { hub, outbox, service, errors } = await open(seeded, new TestHub());
  expect(await outbox.deadLetters()).toEqual([storedV1['dead-letters.0000000000000000'].letter]);
  await outbox.resend();
  outbox.resume();
  await hub.settle();
  expect(service.delivered).toEqual(['b', 'a']);
  expect(errors).toHaveLength(1);
});

it.skipIf(process.platform === 'win32')(
  'loses no webhook when the process is killed',
  async () => {
    const folder = temporaryFolder();
    const program = fileURLToPath(new URL('killed-process.js', import.meta.url));
    const child = spawn(process.execPath, [program, folder], { stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = once(child, 'exit');
    const before = { added: [], sent: [] };
    for await (const line of createInterface(child.stdout)) {
      const [step, id] = line.split(' ');
      before[step].push(id);
      if (before.sent.length === 10) child.kill('SIGKILL');
    }
    expect((await ended)[1]).toBe('SIGKILL');

    const { outbox, service, add } = await open(embeddedOutbox(), hubOn(fileStorage(folder)));
    expect(await outbox.resend()).toBeGreaterThan(0);
    await add('last');
    outbox.resume();
    await until(() => service.delivered.includes('last'));
    const delivered = [...new Set([...before.sent, ...service.delivered])];
    expect(before.added.filter((id) => !delivered.includes(id))).toEqual([]);
    const neverRefused = delivered.map(Number).filter((id) => id % 7 > 0);
    expect(neverRefused).toEqual(neverRefused.toSorted((a, b) => a - b));
    expect(neverRefused.length).toBeGreaterThan(before.sent.length);
  },
  30_000,
);
