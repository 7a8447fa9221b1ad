import { REDACTED } from '../../recording/redact.js';
import { printable } from '../../text.js';
import { isRecord } from '../../toolkit/is-record.js';

type Path = readonly (string | number)[];

export interface Leniency {
  readonly ignores: (path: Path) => boolean;
  /** Whether two texts are the ids of one event in the two runs. */
  readonly areTwins: (recorded: string, replayed: string) => boolean;
}

const LONGEST_VALUE = 120;

function show(value: unknown): string {
  if (value === undefined) return 'absent';
  if (Object.is(value, -0)) return '-0';
  const text = printable(typeof value === 'number' ? String(value) : JSON.stringify(value));
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

/** Says in a clause where two values, which it calls `root`, first differ. The order of keys is no difference. */
export function firstMismatch(
  root: string,
  was: unknown,
  is: unknown,
  leniency: Leniency,
  path: Path = [],
): string | undefined {
  if (Object.is(was, is) || (was === REDACTED && is !== undefined)) return undefined;
  if (path.length && leniency.ignores(path)) return undefined;
  if (typeof was === 'string' && typeof is === 'string' && leniency.areTwins(was, is)) return undefined;

  const areLists = Array.isArray(was) && Array.isArray(is);
  if (!areLists && !(isRecord(was) && isRecord(is))) {
    const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`));
    return `${printable(root + steps.join(''))} was ${show(was)} in the recording, and is ${show(is)} in the replay`;
  }
  const [before, after] = [new Map(Object.entries(was as object)), new Map(Object.entries(is as object))];
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const inner = [...path, areLists ? Number(key) : key];
    const mismatch = firstMismatch(root, before.get(key), after.get(key), leniency, inner);
    if (mismatch) return mismatch;
  }
  return undefined;
}
