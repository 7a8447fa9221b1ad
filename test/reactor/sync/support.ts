import { EventHub, memoryStorage } from 'eventhub-runtime';
import { ReactorClient, ReactorState, ReactorSync, ReactorSyncApi } from 'eventhub-runtime/reactor';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { onTestFinished, vi } from 'vitest';

export async function startReactor() {
  const emulator = await startEmulator({ seed: 'demo' });
  onTestFinished(() => emulator.close());
  const { credentials, url: baseUrl, tokenUrl } = emulator;
  const connect = (options = {}) =>
    new ReactorClient({ ...credentials, baseUrl, tokenUrl, rateLimit: false, retry: false, ...options });
  return { emulator, connect, client: connect(), ...emulator.demo };
}

/** A hub on real sockets, whose polls and retries wait until `poll` is called. */
export function startHub(storage = memoryStorage()) {
  const waiting = new Set<{ callback: () => void; ms: number }>();
  const clock = {
    now: () => Date.now(),
    setTimeout(callback, ms, options?) {
      if (!options?.background) return setTimeout(callback, ms);
      const timer = { callback, ms };
      waiting.add(timer);
      return timer;
    },
    clearTimeout: (timer) => void (waiting.delete(timer) || clearTimeout(timer)),
  };
  const logs = [];
  const write = (...parts) => void logs.push(parts);
  const logger = { error: write, warn: write, info: write, debug: write, trace: write };
  // The watch for stalls would be a background timer too.
  const hub = new EventHub({ storage, clock, logger, logLevel: 'trace', limits: { stallMs: Infinity } });
  const errors = [];
  hub.on('error', ({ error }) => errors.push(error));
  onTestFinished(() => hub.shutdown());

  /** Waits for the poll in hand to end, and gives the wait before the next. */
  const rested = async () => {
    await vi.waitUntil(() => waiting.size > 0, { interval: 2, timeout: 20_000 });
    await hub.idle();
    return [...waiting].at(-1).ms;
  };
  const poll = async () => {
    await rested();
    const timer = [...waiting].at(-1);
    waiting.delete(timer);
    timer.callback();
    return rested();
  };
  return { hub, storage, errors, logs, waiting, rested, poll };
}

export async function startSync(options, storage?) {
  const app = startHub(storage);
  const sync = new ReactorSyncApi(app.hub);
  const changes = [];
  sync.onChange((change) => changes.push(change));
  const [{ error }] = await app.hub.registerExtensions([ReactorSync.with(options)]);
  if (error) throw error;
  return { ...app, sync, changes, state: () => app.hub.getSharedState(ReactorState) };
}

export const names = (list) => list.map(({ name }) => name);

export async function publish(client, libraryId) {
  if ((await client.libraries.find(libraryId)).state !== 'approved')
    await client.libraries.approve(libraryId);
  await client.libraries.publish(libraryId);
}

export async function contentsOf(storage) {
  const keys = await storage.keys();
  return Object.fromEntries(await Promise.all(keys.map(async (key) => [key, await storage.get(key)])));
}
