// What the engine is given for one evaluation, beside the rules.

import type { EventData } from '../../../core/index.js';

/** The part of an event that rules read. An `Event` is one. */
export interface RuleEvent {
  /** Read by `~type`. */
  readonly type: string;
  /** Read by `~source`. */
  readonly source: string;
  /** An event without data differs from one with `{}`: every data key of it reads as `""`. */
  readonly data?: EventData | null | undefined;
}

/** What `historical` conditions ask. An `EventHistory` is one. */
export interface HistoryReader {
  /** The entries for exactly this data, within inclusive bounds in epoch milliseconds. */
  query(
    data: EventData,
    from?: number,
    to?: number,
  ): {
    /** How many there are. */
    readonly count: number;
    /** The time of the first, if any. */
    readonly oldest?: number | null | undefined;
    /** The time of the last, if any. */
    readonly newest?: number | null | undefined;
  };
}

/** The world around an event. */
export interface RuleContext {
  /** The data of an owner's shared state, for `~state.` keys. Asked at most once per owner and evaluation. */
  readonly state?: ((owner: string) => object | null | undefined) | undefined;
  /** Without one, history is empty. */
  readonly history?: HistoryReader | undefined;
  /** Epoch milliseconds. Defaults to the system clock. */
  readonly now?: number | undefined;
}

/** One evaluation. Every rule in it sees the same time and the same states. */
export class Scope {
  private time: number | undefined;
  private states: Map<string, unknown> | undefined;

  constructor(
    readonly event: RuleEvent,
    readonly context: RuleContext,
  ) {}

  now(): number {
    return (this.time ??= this.context.now ?? Date.now());
  }

  state(owner: string): unknown {
    this.states ??= new Map();
    if (!this.states.has(owner)) this.states.set(owner, this.context.state?.(owner));
    return this.states.get(owner);
  }
}
