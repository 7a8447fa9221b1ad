import type { Arbitrary } from 'fast-check';
import { requireArgument } from '../../errors.js';
import type { Extension, ExtensionClass } from '../../extension/extension.js';
import type { TestHub } from '../test-hub/test-hub.js';

/** An event to send. An `Event` fits, and so does an event's definition. */
export interface EventExample {
  /** Its type by default. */
  readonly name?: string;
  /** The event type. */
  readonly type: string;
  /** The event source. */
  readonly source: string;
  /** None by default. */
  readonly data?: object | null;
}

/** A fast-check arbitrary of events, described so that these types load without fast-check. */
export interface EventArbitrary {
  /** As in fast-check. */
  generate(...args: never[]): unknown;
}

/** An event, a function that makes one, or an arbitrary of them. */
export type EventSupply = EventExample | (() => EventExample) | EventArbitrary;

/** The hub of one scenario, after everything in it has come to rest. */
export type CheckedHub<Instance extends Extension = Extension> = TestHub & {
  /** The instance under test. */
  readonly extension: Instance;
  /** The hub again, for destructuring. */
  readonly hub: TestHub;
};

/** Something that must hold at the end of every scenario. It fails by returning `false` or by throwing. */
export type Invariant<Instance extends Extension = Extension> = (hub: CheckedHub<Instance>) => unknown;

/** Options of {@link checkExtension}. */
export interface CheckOptions<Instance extends Extension = Extension> {
  /** Decides every scenario. Random by default; a failure names it. */
  readonly seed?: number;
  /** How many scenarios to play: 200 by default. */
  readonly runs?: number;
  /** Extensions to register alongside, in place of stand-ins. Their own faults are not reported. */
  readonly with?: ExtensionClass | readonly ExtensionClass[];
  /** Events to mix with the generated ones. */
  readonly events?: EventSupply | readonly EventSupply[];
  /** The values that a stand-in may publish, by owner, in place of generated ones. */
  readonly states?: Readonly<Record<string, readonly object[]>>;
  /** A list, or a record by name. */
  readonly invariants?:
    Invariant<Instance> | readonly Invariant<Instance>[] | Readonly<Record<string, Invariant<Instance>>>;
}

/** The options, checked and in one shape. */
export interface Plan {
  readonly subject: ExtensionClass;
  readonly companions: readonly ExtensionClass[];
  readonly seed: number;
  readonly runs: number;
  readonly events: readonly EventSupply[];
  readonly states: ReadonlyMap<string, readonly object[]>;
  readonly invariants: readonly (readonly [name: string, holds: Invariant])[];
}

const NAMES = ['seed', 'runs', 'with', 'events', 'states', 'invariants'];

const listOf = <T>(given: T | readonly T[] | undefined): T[] => [given ?? []].flat() as T[];

export const isArbitrary = (supply: unknown): supply is Arbitrary<EventExample> =>
  typeof (supply as Partial<EventArbitrary> | null)?.generate === 'function';

export function requireExample(given: unknown): asserts given is EventExample {
  const { type, source } = (given ?? {}) as Partial<EventExample>;
  requireArgument(
    typeof type === 'string' && typeof source === 'string',
    'Each of "events" must be an Event, a { type, source, data }, or a function or arbitrary that gives one.',
  );
}

export function planOf(subject: ExtensionClass, options: CheckOptions): Plan {
  for (const name of Object.keys(options)) {
    requireArgument(NAMES.includes(name), `checkExtension has no option "${name}". Use ${NAMES.join(', ')}.`);
  }
  const { seed = Math.floor(Math.random() * 2 ** 31), runs = 200, invariants: given = [] } = options;
  const companions = listOf(options.with).filter((type) => type !== subject);
  const events = listOf(options.events);
  const states = Object.entries(options.states ?? {});
  const invariants = Object.entries<Invariant>((typeof given === 'function' ? [given] : given) as never);
  requireArgument(
    [subject, ...companions].every((type) => typeof type === 'function'),
    'checkExtension takes an extension\'s class, not an instance; so does its option "with".',
  );
  requireArgument(Number.isInteger(seed), '"seed" must be a whole number.');
  requireArgument(Number.isInteger(runs) && runs >= 1, '"runs" must be a whole number, 1 or more.');
  requireArgument(
    invariants.every(([, holds]) => typeof holds === 'function'),
    'Each of "invariants" must be a function.',
  );
  requireArgument(
    states.every(([, values]) => Array.isArray(values) && values.length > 0),
    '"states" takes a list of values for each owner.',
  );
  for (const supply of events)
    if (typeof supply !== 'function' && !isArbitrary(supply)) requireExample(supply);
  return {
    subject,
    companions,
    seed,
    runs,
    events,
    states: new Map(states.map(([owner, values]) => [owner.toLowerCase(), values])),
    invariants: invariants.map(([key, holds]) => [
      /^\d+$/.test(key) ? holds.name || `number ${Number(key) + 1}` : key,
      holds,
    ]),
  };
}
