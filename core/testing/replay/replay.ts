import { nextTurn } from '../../delivery/time-slice.js';
import { HubError, requireArgument } from '../../errors.js';
import type { ExtensionClass } from '../../extension/extension.js';
import { EventHub } from '../../hub/event-hub.js';
import type { HubOptions } from '../../hub/options.js';
import type { RecordingEntry } from '../../recording/format.js';
import { readRecording, type Recording } from '../../recording/read-recording.js';
import { VirtualClock } from '../virtual-clock.js';
import { castOf } from './cast.js';
import { firstDifference, type ReplayDifference } from './compare.js';
import { EventIndex } from './event-index.js';
import { Player } from './player.js';
import { scriptOf, untilShutdown } from './script.js';

/** Options of {@link replay}. Unlike a hub's, the default `fetch` refuses every call and the log is silent. */
export interface ReplayOptions extends Omit<HubOptions, 'clock'> {
  /** The classes that the recorded app registered, in the same order. */
  readonly extensions: readonly ExtensionClass[];
  /**
   * Fields of event data and states that differ by nature. Text matches a key at any depth (`sessionId`), or a
   * whole path (`device.id`, `items.0.id`). A pattern is tried on the whole path.
   */
  readonly ignore?: readonly (string | RegExp)[];
  /** Called before anything is registered: to watch the hub, or to give a scripted `fetch` the clock. */
  readonly setup?: (hub: EventHub, clock: VirtualClock) => unknown;
}

/** How a replay went. */
export interface ReplayResult {
  /** Whether every extension did what it did in the recording. */
  readonly ok: boolean;
  /** The first thing that one did otherwise. */
  readonly difference: ReplayDifference | null;
  /** What the reader left out, such as a last line that was cut off. */
  readonly warnings: readonly string[];
  /** The replay's own recording. */
  readonly entries: readonly RecordingEntry[];
}

/**
 * Feeds the app's own events, at their recorded times on a virtual clock, to fresh extensions. Compares what
 * each one dispatches, writes to its states and throws with what it did then.
 *
 * @param input - A recording: its text, its bytes, or what `readRecording` gave.
 * @throws What `readRecording` throws, or `INCOMPLETE_RECORDING` if it began on a hub that was in use.
 * @example
 * const { difference } = await replay(await readFile('checkout.jsonl'), { extensions: [Cart] });
 */
export async function replay(
  input: string | Uint8Array | Recording,
  options: ReplayOptions,
): Promise<ReplayResult> {
  requireArgument(
    Array.isArray((options as ReplayOptions | undefined)?.extensions),
    'replay needs the classes to run: replay(recording, { extensions: [MyExtension] }).',
  );
  const { extensions, ignore = [], setup, fetch = noNetwork, logLevel = 'silent', ...ports } = options;
  const ignores = matcherOf(ignore);
  const isRead = Array.isArray((input as Recording | undefined)?.entries);
  const recording = isRead ? (input as Recording) : readRecording(input as string | Uint8Array);
  if (recording.header.midRun) {
    throw new HubError(
      'INCOMPLETE_RECORDING',
      'The recording began on a hub that was already in use, so fresh extensions cannot follow it. ' +
        'Call record(hub) before registering or dispatching anything.',
    );
  }

  const entries = untilShutdown(recording.entries);
  const events = new EventIndex();
  for (const entry of entries) if (entry.kind === 'dispatch') events.add(entry);
  const cues = scriptOf(entries);
  const clock = new VirtualClock(recording.header.startedAt);
  const hub = new EventHub({ ...ports, fetch, logLevel, clock });
  const player = new Player({ hub, clock, cues, recorded: events, arriving: castOf(extensions, cues) });
  try {
    await setup?.(hub, clock);
    await player.play();
  } finally {
    await shutDown(hub, clock);
  }
  const end = cues[cues.length - 1];
  const horizon = end?.midWork ? end.position : Infinity;
  const difference = firstDifference({ entries, events }, player, ignores, horizon);
  return { ok: !difference, difference, warnings: recording.warnings, entries: player.entries };
}

function noNetwork(): Promise<never> {
  return Promise.reject(new HubError('NO_NETWORK', 'A replay has no network. Give replay a fetch option.'));
}

function matcherOf(fields: readonly (string | RegExp)[]): (path: readonly (string | number)[]) => boolean {
  requireArgument(
    Array.isArray(fields) &&
      fields.every((field: unknown) => typeof field === 'string' || field instanceof RegExp),
    "ignore takes a list of keys, paths and patterns, as in ['sessionId'].",
  );
  return (path) => {
    const whole = path.join('.');
    return fields.some((field) =>
      typeof field === 'string'
        ? field === whole || field === path[path.length - 1]
        : whole.search(field) >= 0,
    );
  };
}

/** Keeps the clock going, since an `onUnregistered` may wait for it. */
async function shutDown(hub: EventHub, clock: VirtualClock): Promise<void> {
  const done = hub.shutdown().then(() => true);
  const turn = (): Promise<boolean> => new Promise((resolve) => nextTurn(() => resolve(false)));
  while (!(await Promise.race([done, turn()]))) clock.fireNext();
}
