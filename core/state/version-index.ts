// Finds the newest version at or before a position. A leaf lists all of its versions; a block above it lists
// only the newest of each child, which is all that a read from a later child can need.

import { type Block, FAN_OUT, type Position } from './timeline.js';

export class VersionIndex<Entry extends { readonly version: number }> {
  newest: Entry | undefined;
  readonly #lists = new WeakMap<Block, Entry[]>();

  /** Entries may come out of order, as when an old pending version is resolved. */
  add(entry: Entry, leaf: Block | undefined): void {
    if (entry.version >= (this.newest?.version ?? 0)) this.newest = entry;
    for (let block = leaf, span = 1; block; block = block.parent, span *= FAN_OUT) {
      let list = this.#lists.get(block);
      if (!list) this.#lists.set(block, (list = []));
      const childStart = entry.version - (entry.version % span);
      let at = list.length;
      while ((list[at - 1]?.version ?? -1) >= childStart) at--;
      const next = list[at];
      if (!next || next.version >= childStart + span) list.splice(at, 0, entry);
      else if (next.version < entry.version) list[at] = entry;
    }
  }

  find({ number, block: leaf }: Position): Entry | undefined {
    if (!this.newest || this.newest.version <= number) return this.newest;
    for (let block = leaf; block; block = block.parent) {
      const list = this.#lists.get(block) ?? [];
      for (let at = list.length - 1; at >= 0; at--) {
        if ((list[at] as Entry).version <= number) return list[at];
      }
    }
    return undefined;
  }
}
