// The hub's counter, and the reason its memory stays flat. Numbers fall into a tree of blocks whose links
// point only upwards, and state versions hang weakly on the blocks. The hub holds the current leaf and an
// event holds its own, so the garbage collector keeps just the history that somebody can still read.

export const FAN_OUT = 64;
/** Leaves and the levels above them. The root gains one child in a billion events. */
const LEVELS = 5;

export interface Block {
  readonly parent: Block | undefined;
  /** Tells this hub's events from another's. */
  readonly root: object;
}

/** A number, and the leaf that covers it. */
export interface Position {
  readonly number: number;
  readonly block: Block | undefined;
}

export class Timeline {
  /** The last number given out. */
  last = 0;
  /** The leaf that covers `last`. */
  leaf: Block;

  constructor() {
    this.leaf = this.#descend({ parent: undefined, root: {} }, LEVELS);
  }

  next(): number {
    if (++this.last % FAN_OUT === 0) {
      let ancestor = this.leaf;
      let levels = 0;
      for (let span = FAN_OUT; this.last % span === 0 && ancestor.parent; span *= FAN_OUT) {
        ancestor = ancestor.parent;
        levels++;
      }
      this.leaf = this.#descend(ancestor, levels);
    }
    return this.last;
  }

  /** Whether a number was given out here. */
  covers(stamp: { readonly block: Block | undefined }): stamp is Position {
    return stamp.block?.root === this.leaf.root;
  }

  #descend(parent: Block, levels: number): Block {
    return levels ? this.#descend({ parent, root: parent.root }, levels - 1) : parent;
  }
}
