// What the app did in a recording, and at which point of the hub's work it did it.

import { HUB_NAME } from '../../events/constants.js';
import type { RecordedDispatch, RecordingEntry } from '../../recording/format.js';

export type Action =
  | RecordedDispatch
  | { readonly kind: 'register' | 'unregister'; readonly extension: string }
  | { readonly kind: 'start' | 'end' };

export interface Cue {
  readonly action: Action;
  readonly t: number;
  /** How many entries of work came before it. */
  readonly position: number;
  /** It came while the hub was at work. It then keeps its position, since the clock cannot say where that is. */
  readonly midWork: boolean;
}

/** An app's listener that dispatches this soon is taken to have done so before it returned. */
const SAME_TURN_MS = 5;

export const isWork = ({ kind }: RecordingEntry): boolean =>
  kind === 'dispatch' || kind === 'publish' || kind === 'state';

/** The extension that an entry is about or from. */
export function actorOf(entry: RecordingEntry): string | undefined {
  const actor = entry.kind === 'dispatch' ? entry.origin : 'extension' in entry ? entry.extension : null;
  return actor === null || actor === HUB_NAME ? undefined : actor;
}

/** Ends where a shutdown began: from there on the hub discards work, and there is nothing to compare. */
export function untilShutdown(entries: readonly RecordingEntry[]): readonly RecordingEntry[] {
  let cut = entries.findIndex(({ kind }) => kind === 'shutdown');
  for (let at = cut - 1; at >= 0 && !isWork(entries[at] as RecordingEntry); at--) {
    if (entries[at]?.kind === 'unregistered') cut = at;
  }
  const first = entries[cut];
  return first ? [...entries.slice(0, cut), { t: first.t, kind: 'end', reason: 'shutdown' }] : entries;
}

export function scriptOf(entries: readonly RecordingEntry[]): Cue[] {
  const cues: Cue[] = [];
  const present = new Map<string, boolean>();
  let [position, unpublished, lastWork] = [0, 0, 0];
  let [started, appListening] = [false, false];

  for (const entry of entries) {
    const { t } = entry;
    const busy = started && (unpublished > 0 || (appListening && t - lastWork <= SAME_TURN_MS));
    const cue = (action: Action, midWork = false): void => void cues.push({ action, t, position, midWork });

    // An extension is at work before its `registered` entry, and may still be after `unregistered`.
    const actor = actorOf(entry);
    const isBack = entry.kind === 'listen' || entry.kind === 'registered';
    if (actor && (!present.has(actor) || (isBack && !present.get(actor)))) {
      present.set(actor, true);
      cue({ kind: 'register', extension: actor });
    }

    if (entry.kind === 'dispatch' && entry.origin === null) cue(entry, busy);
    else if (entry.kind === 'started') cue({ kind: 'start' });
    else if (entry.kind === 'unregistered') cue({ kind: 'unregister', extension: entry.extension });
    else if (entry.kind === 'end') {
      cue({ kind: 'end' }, busy || entry.reason === 'full');
      return cues;
    }

    if (entry.kind === 'unregistered') present.set(entry.extension, false);
    if (entry.kind === 'started') started = true;
    if (entry.kind === 'dispatch') unpublished++;
    if (entry.kind === 'publish') unpublished--;
    if ((entry.kind === 'start' || entry.kind === 'done') && !actor) appListening = entry.kind === 'start';
    if (isWork(entry)) [position, lastWork] = [position + 1, t];
  }
  // Cut short: whatever the replay does past this point, the recorded run may have done too.
  return [
    ...cues,
    { action: { kind: 'end' }, t: entries[entries.length - 1]?.t ?? 0, position, midWork: true },
  ];
}
