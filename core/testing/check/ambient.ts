// Extensions also reach time, chance and the network through globals. While a check runs, calls that come
// from an extension's code go to its scenario, and all others go where they always did.

import { AsyncLocalStorage } from 'node:async_hooks';
import type { Fetch } from '../../ports/fetch.js';
import type { GlobalTimers } from './global-timers.js';

/** What the globals mean to one extension in one scenario. */
export interface Ambient {
  readonly timers: GlobalTimers;
  readonly fetch: Fetch;
  now(): number;
  random(): number;
  onRejection(reason: unknown): void;
}

type Diversion = (ambient: Ambient, args: unknown[], original: () => unknown) => unknown;

const current = new AsyncLocalStorage<Ambient>();
let checks = 0;
let restorers: (() => void)[] = [];

export const within = <T>(ambient: Ambient, code: () => T): T => current.run(ambient, code);

function divert(holder: object, name: string, diversion: Diversion): () => void {
  const original = Reflect.get(holder, name) as (...args: unknown[]) => unknown;
  const wasOwn = Object.hasOwn(holder, name);
  const diverted = new Proxy(original, {
    apply(target, self, args: unknown[]): unknown {
      const ambient = current.getStore();
      const proceed = (): unknown => Reflect.apply(target, self, args);
      return ambient ? diversion(ambient, args, proceed) : proceed();
    },
  });
  Reflect.set(holder, name, diverted);
  return () => (wasOwn ? Reflect.set(holder, name, original) : Reflect.deleteProperty(holder, name));
}

function divertAll(): (() => void)[] {
  const clear: Diversion = ({ timers }, [handle], proceed) => (timers.clear(handle) ? undefined : proceed());
  return [
    divert(globalThis, 'setTimeout', ({ timers }, args) => timers.set('setTimeout', args)),
    divert(globalThis, 'setInterval', ({ timers }, args) => timers.set('setInterval', args)),
    divert(globalThis, 'clearTimeout', clear),
    divert(globalThis, 'clearInterval', clear),
    divert(globalThis, 'fetch', ({ fetch }, [to, init]) =>
      fetch(to instanceof Request ? to.url : String(to), init as RequestInit | undefined),
    ),
    divert(Date, 'now', (ambient) => ambient.now()),
    divert(Math, 'random', (ambient) => ambient.random()),
    // A listener would not do: the test runner's own would hear of the rejection too, and fail the run.
    divert(process, 'emit', (ambient, [name, reason], proceed) => {
      if (name !== 'unhandledRejection') return proceed();
      ambient.onRejection(reason);
      return true;
    }),
  ];
}

/** Diverts the globals until `work` ends. Checks may overlap: the last to end restores them. */
export async function withDivertedGlobals<T>(work: () => Promise<T>): Promise<T> {
  if (checks++ === 0) restorers = divertAll();
  try {
    return await work();
  } finally {
    if (--checks === 0) {
      for (const restore of restorers) restore();
      current.disable();
    }
  }
}
