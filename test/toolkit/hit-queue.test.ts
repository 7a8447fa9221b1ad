import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { memoryStorage } from 'eventhub-runtime';
import { fileStorage } from 'eventhub-runtime/node';
import { TestHub } from 'eventhub-runtime/testing';
import { HitQueue } from 'eventhub-runtime/toolkit';
import { expect, it, onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../support/temporary-folder.js';

async function open(options = {}, storage = memoryStorage()) {
  const hub = new TestHub({ storage });
  const sent = [];
  const api = await hub.standIn('owner');
  const queue = await HitQueue.open(api, { send: (hit) => sent.push(hit), ...options });
  onTestFinished(() => queue.close().then(() => hub.shutdown()));
  return { hub, queue, sent, storage };
}
const fail = () => Promise.reject(new Error('down'));

it('holds hits until resumed, then sends them in order, as they were when added', async () => {
  const { hub, queue, sent, storage } = await open();
  const hits = Array.from({ length: 12 }, (_, n) => ({ n }));
  const added = hits.map((hit) => queue.add(hit));
  hits[11].n = -1;
  await Promise.all(added);
  await hub.settle();
  expect(sent).toEqual([]);
  queue.resume();
  await hub.settle();
  expect(sent.map(({ n }) => n)).toEqual([...hits.keys()]);
  expect(await storage.keys()).toEqual([]);
});

it('adds with one small write, however long the queue is', async () => {
  const { queue, storage } = await open();
  for (let hit = 0; hit < 200; hit++) await queue.add(hit);
  const [set, keys] = [vi.spyOn(storage, 'set'), vi.spyOn(storage, 'keys')];
  await queue.add('one more');
  expect(set.mock.calls.map(([, text]) => text.length < 120)).toEqual([true]);
  expect(keys).not.toHaveBeenCalled();
});

it('refuses a hit that it has no room for or cannot store, and keeps the others', async () => {
  const { hub, queue, sent, storage } = await open({ maxHits: 2 });
  vi.spyOn(storage, 'set').mockImplementationOnce(fail);
  await expect(queue.add('lost')).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
  const added = [queue.add('a'), queue.add('b')];
  await expect(queue.add('c')).rejects.toMatchObject({ code: 'QUEUE_FULL' });
  await Promise.all(added);
  queue.resume();
  await hub.settle();
  expect(sent).toEqual(['a', 'b']);
});

it('counts failures across a restart, and keeps a hit until the give-up hook has taken it', async () => {
  const retry = ({ failures }) => (failures < 3 ? 100 : null);
  const first = await open({ send: fail, retry });
  await first.queue.add('a');
  first.queue.resume();
  await first.hub.advance(150);
  await first.queue.close();

  const onGiveUp = vi.fn().mockImplementationOnce(fail);
  const { hub, queue } = await open({ send: fail, retry, onGiveUp }, first.storage);
  queue.resume();
  await hub.settle();
  expect(onGiveUp.mock.calls).toMatchObject([[{ hit: 'a', failures: 3 }]]);
  expect([queue.size, hub.errors.length]).toEqual([1, 1]);
  await hub.advance(1000);
  expect(queue.size).toBe(0);
});

it('clears the hit in flight and those being written, but not a later one', async () => {
  const tried = [];
  const send = (hit, { signal }) => {
    tried.push(hit);
    return hit === 'flying' && new Promise((_, reject) => signal.addEventListener('abort', reject));
  };
  const { hub, queue, storage } = await open({ send });
  queue.resume();
  await queue.add('flying');
  await hub.settle();
  await Promise.all([queue.add('writing'), queue.clear(), queue.add('later')]);
  await hub.advance(120_000);
  expect(tried).toEqual(['flying', 'later']);
  expect(await storage.keys()).toEqual(['owner/hits.cleared']);
});

it('sets a corrupt hit aside and carries on', async () => {
  const { hub, queue, sent, storage } = await open();
  await Promise.all([queue.add('a'), queue.add('b')]);
  await storage.set((await storage.keys()).sort()[0], '{"form');
  queue.resume();
  await hub.settle();
  expect(sent).toEqual(['b']);
  expect(hub.errors).toHaveLength(1);
});

it.each([10, 40])(
  'loses no acknowledged hit when the process is killed after %i',
  async (count) => {
    const folder = temporaryFolder();
    const script = fileURLToPath(new URL('hit-queue-child.mjs', import.meta.url));
    const child = spawn(process.execPath, [script, folder], { stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = new Promise((resolve) => child.on('close', (_, signal) => resolve(signal)));
    const before = { added: [], sent: [] };
    for await (const line of createInterface(child.stdout)) {
      const [what, hit] = line.split(' ');
      before[what].push(Number(hit));
      if (before.added.length === count) child.kill('SIGKILL');
    }
    expect(await ended).toBe('SIGKILL');

    const { hub, queue, sent } = await open({}, fileStorage(folder));
    expect(queue.size).toBeGreaterThan(0);
    queue.resume();
    await vi.waitUntil(() => queue.size === 0, { timeout: 20_000 });
    const all = [...before.sent, ...sent];
    const distinct = [...new Set(all)];
    expect(distinct.slice(0, before.added.length)).toEqual(before.added);
    expect(all.length - distinct.length).toBeLessThanOrEqual(1);
    expect(hub.errors).toEqual([]);
  },
  30_000,
);
