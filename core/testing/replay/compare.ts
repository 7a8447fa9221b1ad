// Compares what each extension did, in its own order. How extensions interleave depends on the host's timing.

import { labelOf } from '../../events/event.js';
import type { RecordingEntry } from '../../recording/format.js';
import { printable, quote } from '../../text.js';
import type { EventIndex } from './event-index.js';
import { firstMismatch, type Leniency } from './first-mismatch.js';
import { actorOf, isWork } from './script.js';

/** Where a replay first left its recording. */
export interface ReplayDifference {
  /** In plain words. */
  readonly message: string;
  /** Who behaved differently. */
  readonly extension: string;
  /** What it did in the recording; `null` if it did no more. */
  readonly recorded: RecordingEntry | null;
  /** What it did in the replay; `null` if it did no more. */
  readonly replayed: RecordingEntry | null;
}

export interface Run {
  readonly entries: readonly RecordingEntry[];
  readonly events: EventIndex;
}

interface Deed {
  readonly entry: RecordingEntry;
  /** What it was, to follow the extension's name. Deeds that differ here are not compared further. */
  readonly words: string;
  readonly position: number;
  /** The number of the last event that the extension heard. */
  readonly after: number | null;
}

function wordsFor(entry: RecordingEntry): string | undefined {
  if (entry.kind === 'registered') return 'was registered';
  if (entry.kind === 'error') return `failed in its ${printable(entry.phase)}`;
  if (entry.kind === 'dispatch') {
    const { event } = entry;
    return `dispatched ${labelOf(event)} (${printable(`${event.type}, ${event.source}`)})`;
  }
  if (entry.kind !== 'state' && entry.kind !== 'refused') return undefined;
  const state = entry.xdm ? 'XDM state' : 'state';
  if (entry.kind === 'refused') return `had a write to its ${state} refused`;
  return entry.status === 'SET' ? `set its ${state}` : `made its ${state} pending`;
}

function deedsOf({ entries }: Run, horizon: number): Map<string, Deed[]> {
  const deeds = new Map<string, Deed[]>();
  const heard = new Map<string, number>();
  let position = 0;
  for (const entry of entries) {
    const [actor, words] = [actorOf(entry), wordsFor(entry)];
    if (position >= horizon) break;
    if (isWork(entry)) position++;
    if (actor && entry.kind === 'start') heard.set(actor, entry.number);
    if (!actor || !words) continue;
    if (!deeds.has(actor)) deeds.set(actor, []);
    deeds.get(actor)?.push({ entry, words, position, after: heard.get(actor) ?? null });
  }
  return deeds;
}

/** @param horizon - After this many entries of work, the recording no longer tells the whole story. */
export function firstDifference(
  recorded: Run,
  replayed: Run,
  ignores: Leniency['ignores'],
  horizon: number,
): ReplayDifference | null {
  const areTwins = (was: string, is: string): boolean =>
    recorded.events.twinIn(replayed.events, was)?.id === is;
  const values = (root: string, was: unknown, is: unknown): string | undefined =>
    firstMismatch(root, was, is, { ignores, areTwins });
  const link = (what: string, was: string | number | null, is: typeof was): string | undefined =>
    recorded.events.placeOf(was) === replayed.events.placeOf(is)
      ? undefined
      : `${what} ${recorded.events.describe(was)} in the recording, and ${replayed.events.describe(is)} in the replay`;

  const details = (was: RecordingEntry, is: RecordingEntry): string | undefined => {
    if (was.kind === 'dispatch' && is.kind === 'dispatch') {
      return (
        link('it answered', was.event.responseId, is.event.responseId) ??
        link('its parent was', was.event.parentId, is.event.parentId) ??
        values('data', was.event.data, is.event.data) ??
        values('mask', was.event.mask, is.event.mask)
      );
    }
    if (was.kind === 'error' && is.kind === 'error') return link('that was at', was.number, is.number);
    if (!('version' in was && 'version' in is)) return undefined;
    return link('that was at', was.version, is.version) ?? values('state', was.value, is.value);
  };

  const explain = (was: Deed | undefined, is: Deed | undefined): string | undefined => {
    if (was && was.words === is?.words) {
      const detail = details(was.entry, is.entry);
      return detail && `${was.words}, but ${detail}`;
    }
    if (was && is) return `${inFull(was)} in the recording, but ${inFull(is)} in the replay`;
    if (was) return `${inFull(was)} in the recording, but not in the replay`;
    return is && `${inFull(is)} in the replay, but not in the recording`;
  };

  const [before, after] = [deedsOf(recorded, horizon), deedsOf(replayed, horizon)];
  const found: { position: number; difference: ReplayDifference }[] = [];
  for (const extension of new Set([...before.keys(), ...after.keys()])) {
    const [old, fresh] = [before.get(extension) ?? [], after.get(extension) ?? []];
    for (let at = 0; at < Math.max(old.length, fresh.length); at++) {
      const [was, is] = [old[at], fresh[at]];
      const explanation = explain(was, is);
      if (!explanation) continue;
      const deed = (was ?? is) as Deed;
      const cause =
        deed.after === null ? '' : `, after ${(was ? recorded : replayed).events.describe(deed.after)}`;
      const hint = fresh.length ? '' : ' Is it among the extensions given to replay?';
      const message = `At ${deed.entry.t} ms${cause}: ${printable(extension)} ${explanation}.${hint}`;
      found.push({
        position: Math.min(was?.position ?? Infinity, is?.position ?? Infinity),
        difference: { message, extension, recorded: was?.entry ?? null, replayed: is?.entry ?? null },
      });
      break;
    }
  }
  return found.sort((a, b) => a.position - b.position)[0]?.difference ?? null;
}

function inFull({ words, entry }: Deed): string {
  return entry.kind === 'error' ? `${words} with ${quote(entry.message)}` : words;
}
