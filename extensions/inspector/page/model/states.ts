import type { EntryOf } from './entries.js';

export type Write = EntryOf<'state' | 'refused'>;

/** One shared state's versions, oldest first. */
export class StateHistory {
  readonly owner: string;
  readonly xdm: boolean;
  readonly versions: Write[] = [];
  readonly #promisedAt = new Map<number, number>();

  constructor(owner: string, xdm: boolean) {
    this.owner = owner;
    this.xdm = xdm;
  }

  add(write: Write): void {
    const at = this.#countUpTo(write.version);
    const resolves = this.versions[at - 1]?.version === write.version;
    if (write.status === 'PENDING') this.#promisedAt.set(write.version, write.t);
    this.versions.splice(resolves ? at - 1 : at, resolves ? 1 : 0, write);
  }

  /** As the hub reads: the newest version at or before the event; failing that, the oldest. */
  at(number: number): Write | undefined {
    return this.versions[Math.max(0, this.#countUpTo(number) - 1)];
  }

  /** The newest set version before this one. */
  before({ version }: Write): Write | undefined {
    let at = this.#countUpTo(version - 1) - 1;
    while (this.versions[at]?.status === 'PENDING') at--;
    return this.versions[at];
  }

  /** For how long a version that has since been resolved was pending. */
  pendingMs({ version, status, t }: Write): number | undefined {
    const since = this.#promisedAt.get(version);
    return status === 'SET' && since !== undefined ? t - since : undefined;
  }

  #countUpTo(version: number): number {
    let [low, high] = [0, this.versions.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.versions[middle] as Write).version <= version) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
