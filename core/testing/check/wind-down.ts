// The end of every scenario: the extension gets all that it could be waiting for, and must come to rest.

import { setTimeout as realPause } from 'node:timers/promises';
import type { Fault } from './faults.js';
import type { World } from './world.js';

/** Virtual time that it may take. */
const PATIENCE_MS = 3_600_000;
/** Timers and fetches that it may take, and how many of them when it owes nothing, as when it polls. */
const MAX_ROUNDS = 1500;
const MAX_SPARE_ROUNDS = 25;
/** A timer shorter than this is work in hand, which may finish before the shutdown. */
const SHORT_MS = 1000;
/** Real time for work that no clock here controls, such as hashing. */
const REAL_PAUSE_MS = 10;

function isBusy({ hub, faults, name }: World): boolean {
  const { hub: phase, extensions, requests } = hub.diagnose();
  const isHeld = extensions.some((one) => one.name === name && one.status !== 'idle');
  return phase === 'not-started' || isHeld || faults.pending.size > 0 || requests.length > 0;
}

/** What the extension still owes, of the things that it took on by `dueSince`. */
function debtOf({ hub, faults, name, knowledge }: World, dueSince: number): Fault | undefined {
  const { extensions, cycles } = hub.diagnose();
  const own = extensions.find((one) => one.name === name);
  if (!own) return undefined;
  if (own.status === 'registering') return { kind: 'throw', text: 'never finished its onRegistered.' };
  const waitsForCompanion = own.waitingFor.some(
    ({ owner }) => owner !== name && knowledge.names.has(owner.toLowerCase()),
  );
  if (waitsForCompanion && !cycles.some((cycle) => cycle.includes(name))) return undefined;
  const isOverdue = hub.clock.now() - own.waitedMs <= dueSince;
  if (own.status === 'stopped' && own.backlog > 0 && isOverdue) {
    return { kind: 'shut-gate', text: 'called stopEvents() and never startEvents(). Call it on every path.' };
  }
  if (own.status === 'gated' && isOverdue) {
    return {
      kind: 'shut-gate',
      text: `has its gate still shut after its dependencies were set: ${own.summary}`,
    };
  }
  const pending = [...faults.pending.values()].find(({ since }) => since <= dueSince);
  return (
    pending && {
      kind: 'pending-state',
      text: `never resolved its pending ${pending.text}, so its readers wait for ever. Resolve it on every path.`,
    }
  );
}

async function comeToRest(world: World): Promise<Fault | undefined> {
  const { hub, surroundings, faults } = world;
  const began = hub.clock.now();
  let told = began;
  const tellTime = (): void => {
    const now = hub.clock.now();
    if (now > told) world.story.push(`${now - told} ms pass.`);
    told = now;
  };
  for (let round = 0, spare = 0; round < MAX_ROUNDS && !faults.first; round++) {
    const busy = isBusy(world);
    if (!busy && ++spare > MAX_SPARE_ROUNDS) break;
    const said = world.story.length;
    if ((await surroundings.supplyState()) || surroundings.endFetch(0, 'json', {})) {
      const action = world.story.splice(said);
      tellTime();
      world.story.push(...action);
      await hub.settle();
    } else if (!busy && !hub.clock.timers.some(({ ms }) => ms < SHORT_MS)) break;
    else if (!(await world.tick(began + PATIENCE_MS))) {
      tellTime();
      return debtOf(world, Infinity);
    }
  }
  tellTime();
  // It never rests, so only what it has owed for long counts.
  return debtOf(world, (began + hub.clock.now()) / 2);
}

export async function windDown(world: World): Promise<void> {
  let debt = await comeToRest(world);
  if (debt && !world.isLearning && !world.faults.first) {
    await realPause(REAL_PAUSE_MS);
    debt = await comeToRest(world);
  }
  if (debt) world.faults.add(debt.kind, debt.text);
}

/** Shuts the hub down, serving an `onUnregistered` that waits for a fetch or a timer. */
export async function shutDown(world: World): Promise<void> {
  const { hub, surroundings, faults, subject } = world;
  const progress = { isDone: false };
  void hub.shutdown().then(() => (progress.isDone = true));
  await hub.settle();
  for (let round = 0; round < MAX_ROUNDS && !progress.isDone; round++) {
    if (surroundings.endFetch(0, 'json', {})) await hub.settle();
    else if (!(await world.tick(Infinity))) break;
  }
  for (const { kind, ms } of subject.ambient.timers.waiting.values()) faults.timerLeft(kind, ms);
}
