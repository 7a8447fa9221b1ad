// A scenario is plain data, so that it prints, shrinks and can be kept as a regression test.

import type { EventData } from '../../events/data.js';
import type { SharedStateResolution } from '../../state/shared-state.js';

/**
 * The event that an action is about. A number counts back through the events so far, from the one in hand or
 * else the newest. `unsent` is an event that was never dispatched, and `null` is none.
 */
export type EventChoice = number | 'unsent' | null;

/** A write to an extension's own shared state. */
export interface StateOperation {
  /** `update` merges into the newest set value; `resolve` completes a version that `reserve` left pending. */
  readonly kind: 'set' | 'update' | 'reserve' | 'resolve';
  /** Which of the two states. */
  readonly xdm: boolean;
  /** Where to write. For `resolve`, a number counts back through the reserved versions. */
  readonly at: EventChoice;
  /** What to write. `reserve` ignores it. */
  readonly value: EventData | null;
}

/** How a shared state is read. */
export interface StateQuery {
  /** The owner, as an index into {@link Scenario.extensions}. */
  readonly owner: number;
  /** Which of its two states. */
  readonly xdm: boolean;
  /** Whether the owner must have finished with the event. */
  readonly barrier: boolean;
  /** Whether pending versions count. */
  readonly resolution: SharedStateResolution;
}

/** Something that an extension does, in a listener or outside one. */
export type ScenarioAction =
  | StateOperation
  | readonly ['dispatch', type: string]
  | readonly ['request', type: string, timeout: number, form: 'promise' | 'callback']
  | readonly ['respond', requestsBack: number]
  | readonly ['read', query: StateQuery, at: EventChoice]
  | readonly ['stopEvents' | 'startEvents'];

/**
 * One command. Steps run back to back, with no delivery between them, until a `pause` or an `advance`.
 * `burst` sets a state that many times. `age` uses up event numbers until `short` of a multiple of `span`.
 */
export type ScenarioStep =
  | readonly ['act', extension: number, action: ScenarioAction]
  | readonly ['register' | 'unregister', extension: number]
  | readonly ['abort', requestsBack: number]
  | readonly ['burst', extension: number, writes: number]
  | readonly ['age', span: number, short: number]
  | readonly ['advance', ms: number]
  | readonly ['pause'];

/** A generated listener. */
export interface ScenarioListener {
  /** The event type that it hears, or `null` for every event. */
  readonly type: string | null;
  /** When it ends: at once, a microtask later, or when the scheduler says. */
  readonly pace: 'sync' | 'microtask' | 'scheduled';
  /** What it does just before it ends. */
  readonly action: ScenarioAction | null;
  /** Whether it ends by throwing. */
  readonly throws: boolean;
}

/** A generated `readyForEvent`, which reads a state at the event. */
export interface ScenarioGate extends StateQuery {
  /** Whether it insists on `SET`. Otherwise only `PENDING` shuts it. */
  readonly needsSet: boolean;
  /** Whether it throws in place of returning `false`. */
  readonly throws: boolean;
}

/** A generated extension. */
export interface ScenarioExtension {
  /** Whether it waits for a `register` step. */
  readonly late: boolean;
  /** How its `onRegistered` ends. */
  readonly registration: 'sync' | 'scheduled' | 'throws';
  /** In the order that they are added. */
  readonly listeners: readonly ScenarioListener[];
  /** Its gate, if it has one. */
  readonly gate: ScenarioGate | null;
}

/** The whole life of a hub. */
export interface Scenario {
  /** Steps and queries name these by index. */
  readonly extensions: readonly ScenarioExtension[];
  /** How many steps come before the hub starts. */
  readonly startAfter: number;
  /** What happens, in order. */
  readonly steps: readonly ScenarioStep[];
}

/** A promise that the hub makes about every scenario. */
export type HubLaw =
  | 'one order for all'
  | 'at most once'
  | 'never two at a time in one extension'
  | 'a gate holds up nobody else'
  | 'a request settles exactly once'
  | 'a read at an event matches the model';

/** How the hub and its model compared. */
export interface ScenarioReport {
  /** The first breach of each law that was broken. Empty when the two agree. */
  readonly broken: ReadonlyMap<HubLaw, string>;
  /** The notable situations that came up, in words, for judging a generator. Releases may change them. */
  readonly reached: ReadonlySet<string>;
}
