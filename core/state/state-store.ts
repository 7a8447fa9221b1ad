// The versions of one shared state. Numbering, copying and change events belong to the caller.

import type { EventData } from '../events/data.js';
import type { SharedStateResolution } from './shared-state.js';
import type { Position } from './timeline.js';
import { VersionIndex } from './version-index.js';

export interface StateEntry {
  readonly version: number;
  status: 'SET' | 'PENDING';
  value: EventData | null;
}

export class StateStore {
  readonly #all = new VersionIndex<StateEntry>();
  readonly #set = new VersionIndex<StateEntry>();
  #oldest: StateEntry | undefined;

  get newest(): StateEntry | undefined {
    return this.#all.newest;
  }

  get newestSet(): StateEntry | undefined {
    return this.#set.newest;
  }

  /** Adds a pending version, which must be above all others. */
  reserve({ number, block }: Position): StateEntry {
    const entry: StateEntry = { version: number, status: 'PENDING', value: this.newest?.value ?? null };
    this.#oldest ??= entry;
    this.#all.add(entry, block);
    return entry;
  }

  resolve(entry: StateEntry, { block }: Position, value: EventData | null): void {
    entry.status = 'SET';
    entry.value = value;
    this.#set.add(entry, block);
  }

  /** A read before the first version gets that version, as on Android. That also covers version 0. */
  read(position: Position, resolution: SharedStateResolution): StateEntry | undefined {
    if (resolution === 'ANY') return this.#all.find(position) ?? this.#oldest;
    return this.#set.find(position) ?? (this.#oldest?.status === 'SET' ? this.#oldest : undefined);
  }
}
