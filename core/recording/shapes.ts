// What each kind of entry must hold, so that no reader of a damaged file fails far from the cause.

import { isRecord } from '../toolkit/is-record.js';
import type { RecordedStep } from './format.js';

type Check = (value: unknown) => boolean;
type Shape = Readonly<Record<string, Check>>;

const text: Check = (value) => typeof value === 'string';
const flag: Check = (value) => typeof value === 'boolean';
const number: Check = Number.isFinite;
const texts: Check = (value) => Array.isArray(value) && value.every(text);
const orNull =
  (check: Check): Check =>
  (value) =>
    value === null || check(value);

/** The first field that is missing or of the wrong type. */
export function badField(value: Readonly<Record<string, unknown>>, shape: Shape): string | undefined {
  return Object.entries(shape).find(([name, check]) => !check(value[name]))?.[0];
}

const EVENT: Shape = {
  id: text,
  number,
  type: text,
  source: text,
  data: orNull(isRecord),
  responseId: orNull(text),
  parentId: orNull(text),
  mask: orNull(Array.isArray),
};
const NAMED: Shape = { extension: text };
const DELIVERY: Shape = { ...NAMED, number };
const STATE: Shape = { ...NAMED, xdm: flag, version: number, status: text, value: orNull(isRecord) };

const STEPS: Record<RecordedStep['kind'], Shape> = {
  dispatch: { origin: orNull(text), event: (value) => isRecord(value) && !badField(value, EVENT) },
  publish: { number },
  gated: DELIVERY,
  start: DELIVERY,
  done: DELIVERY,
  dropped: DELIVERY,
  state: STATE,
  refused: STATE,
  read: { ...NAMED, owner: text, xdm: flag, status: orNull(text) },
  listen: { ...NAMED, type: text, source: text },
  settled: { number, response: orNull(number) },
  registered: NAMED,
  unregistered: NAMED,
  stopped: NAMED,
  resumed: NAMED,
  started: NAMED,
  shutdown: NAMED,
  'timer-left': NAMED,
  error: { ...NAMED, phase: text, number: orNull(number), message: text },
  stall: { ...NAMED, message: text, diagnosis: isRecord },
  overflow: { ...NAMED, dropped: number, total: number },
  end: { reason: text },
};

export const HEADER_SHAPE: Shape = {
  version: (value) => value === 1,
  startedAt: number,
  midRun: flag,
  extensions: texts,
};
export const ENTRY_SHAPE: Shape = { t: number, kind: text };
export const STEP_SHAPES: ReadonlyMap<unknown, Shape> = new Map(Object.entries(STEPS));
