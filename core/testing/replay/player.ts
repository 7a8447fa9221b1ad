// Acts the app's part on a fresh hub, and records what comes of it.

import { ignore } from '../../contain.js';
import { nextTurn } from '../../delivery/time-slice.js';
import { HubError } from '../../errors.js';
import { Event, type EventJson } from '../../events/event.js';
import type { ExtensionClass } from '../../extension/extension.js';
import type { EventHub } from '../../hub/event-hub.js';
import type { RecordingEntry } from '../../recording/format.js';
import { fromLine } from '../../recording/lines.js';
import { record } from '../../recording/record.js';
import { isRecord } from '../../toolkit/is-record.js';
import type { VirtualClock } from '../virtual-clock.js';
import { EventIndex } from './event-index.js';
import { type Action, type Cue, isWork } from './script.js';

export interface Stage {
  readonly hub: EventHub;
  readonly clock: VirtualClock;
  readonly cues: readonly Cue[];
  readonly recorded: EventIndex;
  /** Gives the classes to register where the recording shows that name arrive or, for `null`, the start. */
  readonly arriving: (name: string | null) => readonly ExtensionClass[];
}

/** A replay this far past all the recorded work is in a loop, and has long since differed. */
const RUNAWAY_MARGIN = 1000;
const MAX_TIMERS_AT_ONE_TIME = 100_000;

export class Player {
  readonly entries: RecordingEntry[] = [];
  readonly events = new EventIndex();
  readonly #stage: Stage;
  #next = 0;
  #position = 0;
  #acting = false;
  #ended = false;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  async play(): Promise<void> {
    const { hub, clock, cues } = this.#stage;
    const startedAt = clock.now();
    const recorder = record(hub, { clock, write: (line) => this.#hear(fromLine(line) as RecordingEntry) });
    for (let cue = cues[0]; cue && !this.#ended; cue = cues[this.#next]) {
      if (await this.#reach(cue, startedAt + cue.t)) this.#act();
    }
    if (recorder.error) throw recorder.error.cause;
    recorder.stop();
  }

  #hear(entry: RecordingEntry): void {
    if (this.#ended || 'format' in entry) return;
    this.entries.push(entry);
    if (entry.kind === 'dispatch') this.events.add(entry);
    if (!isWork(entry)) return;
    const { cues } = this.#stage;
    if (++this.#position > (cues[cues.length - 1]?.position ?? 0) + RUNAWAY_MARGIN) this.#ended = true;
    else if (!this.#acting && this.#isDue()) this.#act();
  }

  #isDue(): boolean {
    const cue = this.#stage.cues[this.#next];
    return !this.#ended && !!cue?.midWork && this.#position >= cue.position;
  }

  /** Performs the next cue, and those that follow it with no work between. */
  #act(): void {
    this.#acting = true;
    do this.#perform((this.#stage.cues[this.#next++] as Cue).action);
    while (this.#isDue());
    this.#acting = false;
  }

  #perform(action: Action): void {
    const { hub, arriving } = this.#stage;
    // A failure to register shows in the entries, as it did in the recording.
    const register = (name: string | null): void => {
      for (const type of arriving(name)) hub.registerExtension(type).catch(ignore);
    };
    if (action.kind === 'dispatch') hub.dispatch(this.#rebuild(action.event));
    else if (action.kind === 'register') register(action.extension);
    else if (action.kind === 'unregister') hub.unregisterExtension(action.extension).catch(ignore);
    else if (action.kind === 'end') this.#ended = true;
    else {
      register(null);
      hub.start().catch(ignore);
    }
  }

  #rebuild({ name, type, source, data, responseId, parentId, mask }: EventJson): Event {
    const liveId = (id: string): string => this.#stage.recorded.twinIn(this.events, id)?.id ?? id;
    const withLiveIds = (value: unknown): unknown => {
      if (typeof value === 'string') return liveId(value);
      if (Array.isArray(value)) return value.map(withLiveIds);
      if (!isRecord(value)) return value;
      return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withLiveIds(member)]));
    };
    return new Event(name, type, source, withLiveIds(data) as object | null, {
      inResponseTo: responseId && liveId(responseId),
      parent: parentId && liveId(parentId),
      mask,
    });
  }

  /** Lets time pass until `time`. Says whether the cue is still to be performed. */
  async #reach(cue: Cue, time: number): Promise<boolean> {
    const { clock, cues } = this.#stage;
    for (let fired = 0; fired < MAX_TIMERS_AT_ONE_TIME; fired++) {
      await this.#settle();
      if (this.#ended || cues[this.#next] !== cue) return false;
      const before = clock.now();
      if (!clock.fireNext(time)) {
        await clock.advance(Math.max(0, time - before));
        return true;
      }
      if (clock.now() > before) fired = 0;
    }
    throw new HubError('REPLAY_STUCK', 'An extension keeps setting timers of 0 ms, so time cannot pass.');
  }

  /** Not `hub.idle()`, which would wait for ever for a listener that awaits the clock. */
  async #settle(): Promise<void> {
    for (let quietTurns = 0; quietTurns < 2 && !this.#ended;) {
      const before = this.entries.length;
      await new Promise<void>((resolve) => nextTurn(resolve));
      quietTurns = this.entries.length === before ? quietTurns + 1 : 0;
    }
  }
}
