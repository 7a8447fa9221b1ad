import { contain } from '../contain.js';
import { HubError, messageOf, requireArgument } from '../errors.js';
import type { EventHub } from '../hub/event-hub.js';
import { type Clock, systemClock } from '../ports/clock.js';
import { VERSION } from '../version.js';
import type { RecordedEnd, RecordedStep, RecordingHeader } from './format.js';
import { FORMAT, FORMAT_VERSION, toLine } from './lines.js';
import { type Redacting, type Redaction, Redactor } from './redact.js';
import { Steps } from './steps.js';

/** What {@link record} needs: a hub, or an extension's `api`. */
export type Recordable = Pick<EventHub, 'on' | 'diagnose' | 'currentNumber'>;

/** Options of {@link record}. */
export interface RecordOptions {
  /**
   * Takes each line, with its line break, as it happens. Without it, lines are kept in memory. If it throws or
   * rejects, the recording ends and the hub carries on.
   */
  readonly write?: (line: string) => unknown;
  /** What to keep out. Applied before a line exists. */
  readonly redact?: Redaction;
  /** The hub's clock, if it was given one. */
  readonly clock?: Pick<Clock, 'now'>;
  /** Ends the recording after this many entries. By default 100,000 in memory, and no limit with `write`. */
  readonly maxEntries?: number;
}

/** A recording in progress. It ends by itself when the hub shuts down. */
export interface Recorder {
  /** Whether it is still recording. */
  readonly active: boolean;
  /** `RECORDING_FAILED`, if `write` has failed. */
  readonly error: HubError | undefined;
  /** The recording so far. Throws if the lines went to `write`. */
  text(): string;
  /**
   * Adds an entry of a kind of your own, which `readRecording` skips. `describe` gives its fields, and must
   * pass whatever may hold secrets through `redact`.
   */
  annotate(kind: string, describe: (redact: Redacting) => object): void;
  /** Ends the recording. Does nothing the second time. */
  stop(): void;
}

const MAX_IN_MEMORY = 100_000;

/**
 * Records a hub's events, deliveries, states, errors and stalls. To replay them, call it on a new hub.
 *
 * @example
 * const recorder = record(hub, { redact: { keys: ['email'] } });
 */
export function record(hub: Recordable, options: RecordOptions = {}): Recorder {
  const { write, redact, clock = systemClock, maxEntries = write ? Infinity : MAX_IN_MEMORY } = options;
  requireArgument(typeof (hub as Recordable | undefined)?.on === 'function', 'record takes a hub first.');
  requireArgument(write === undefined || typeof write === 'function', 'write must be a function.');
  requireArgument(maxEntries >= 1, 'maxEntries must be a number, 1 or more.');
  const redactor = new Redactor(redact);
  const steps = new Steps(redactor);
  const header = headerOf(hub, clock.now());
  const lines: string[] = [];
  const sink = write ?? ((line: string) => lines.push(line));
  let error: HubError | undefined;
  let active = true;
  let entries = 0;
  let t = 0;

  const detach = (): void => {
    active = false;
    for (const unsubscribe of subscriptions) unsubscribe();
  };
  const fail = (cause: unknown): void => {
    error ??= new HubError('RECORDING_FAILED', `The recording ended: write failed: ${messageOf(cause)}`, {
      cause,
    });
    detach();
  };
  const put = (value: object): void => contain(() => sink(toLine(value)), fail);
  // The host's clock can be set back.
  const elapsed = (): number => (t = Math.max(t, clock.now() - header.startedAt));
  const end = (reason: RecordedEnd['reason']): void => {
    if (!active) return;
    detach();
    put({ t: elapsed(), kind: 'end', reason });
  };
  const add = (step: RecordedStep): void => {
    if (!active) return;
    put({ t: elapsed(), ...step });
    if (step.kind === 'shutdown') end('shutdown');
    else if (++entries >= maxEntries) end('full');
  };

  const subscriptions = [
    hub.on('trace', (trace) => add(steps.ofTrace(trace))),
    hub.on('error', (signal) => add(steps.ofError(signal))),
    hub.on('stall', (signal) => add(steps.ofStall(signal))),
    hub.on('overflow', (signal) => add({ kind: 'overflow', ...signal })),
  ];
  put(header);

  return {
    get active() {
      return active;
    },
    get error() {
      return error;
    },
    text() {
      requireArgument(!write, 'This recorder keeps no text: its lines went to write.');
      return lines.join('');
    },
    annotate(kind, describe) {
      if (active) add({ kind, ...describe(redactor) } as RecordedStep);
    },
    stop: () => end('stopped'),
  };
}

function headerOf(hub: Recordable, startedAt: number): RecordingHeader {
  const [, ...registered] = hub.diagnose().extensions;
  const extensions = registered.map(({ name }) => name);
  const midRun = extensions.length > 0 || hub.currentNumber() > 0;
  return { format: FORMAT, version: FORMAT_VERSION, runtime: VERSION, startedAt, midRun, extensions };
}
