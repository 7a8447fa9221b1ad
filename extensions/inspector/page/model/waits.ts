// Turns a diagnosis into a graph of who waits for whom.
import type { Diagnosis, Standing } from './entries.js';
import type { Session } from './session.js';

export interface WaitEdge {
  readonly from: string;
  readonly to: string;
  readonly cause: Standing['waitingFor'][number]['cause'];
  readonly inCycle: boolean;
}

export interface Waits {
  readonly stuck: readonly Standing[];
  readonly edges: readonly WaitEdge[];
  readonly cycles: Diagnosis['cycles'];
  /** Those whom nobody waits for come first, and the root causes last. */
  readonly columns: readonly (readonly string[])[];
}

/** A listener that has run for less than this is just working. */
const SLOW_MS = 1000;

const isStuck = ({ status, waitedMs }: Standing): boolean =>
  status === 'gated' || status === 'stopped' || (status !== 'idle' && waitedMs >= SLOW_MS);

/** The latest diagnosis, less the extensions that have moved on since. */
export function currentDiagnosis({ diagnosis, lanes }: Session): Diagnosis | undefined {
  const extensions = diagnosis?.extensions.filter((one) => lanes.get(one.name)?.standing === one) ?? [];
  return diagnosis && { ...diagnosis, extensions };
}

export function waitsOf(diagnosis: Diagnosis): Waits {
  const looped = new Set(diagnosis.cycles.flat());
  const stuck = diagnosis.extensions.filter((one) => isStuck(one) || looped.has(one.name));
  const cycles = diagnosis.cycles.filter((cycle) =>
    cycle.every((name) => stuck.some((one) => one.name === name)),
  );
  const spelled = (owner: string): string =>
    diagnosis.extensions.find(({ name }) => name.toLowerCase() === owner.toLowerCase())?.name ?? owner;
  const edges = stuck.flatMap(({ name: from, waitingFor }) =>
    waitingFor.map(({ owner, cause }) => {
      const to = spelled(owner);
      const inCycle = cycles.some((cycle) =>
        cycle.some((name, at) => name === from && cycle[(at + 1) % cycle.length] === to),
      );
      return { from, to, cause, inCycle };
    }),
  );
  return { stuck, edges, cycles, columns: columnsOf(stuck, edges) };
}

function columnsOf(stuck: readonly Standing[], edges: readonly WaitEdge[]): string[][] {
  const columns: string[][] = [];
  const placed = new Set<string>();
  const place = (name: string, depth: number): void => {
    if (placed.has(name)) return;
    placed.add(name);
    (columns[depth] ??= []).push(name);
    for (const { from, to } of edges) if (from === name) place(to, depth + 1);
  };
  const names = stuck.map(({ name }) => name);
  for (const name of names) if (!edges.some(({ to }) => to === name)) place(name, 0);
  for (const name of names) place(name, 0);
  return columns;
}
