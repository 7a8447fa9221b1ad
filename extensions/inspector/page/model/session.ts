// Indexes a session's entries as they come. Adding one costs the same however many came before.
import type { EventJson } from '../../../../core/index.js';
import type { RecordingHeader } from '../../../../core/recording/index.js';
import { type Diagnosis, type Entry, type EntryOf, HUB } from './entries.js';
import { type Delivery, Lane, type Status } from './lane.js';
import { StateHistory, type Write } from './states.js';

/** All that is known of one event. */
export interface Row {
  readonly number: number;
  readonly t: number;
  readonly origin: string | null;
  readonly event: EventJson;
  readonly deliveries: Map<Lane, Delivery>;
  /** Its data after preprocessors, if they changed it. */
  published?: EventJson['data'];
  children?: Row[];
  response?: Row;
  failure?: string;
  errors?: EntryOf<'error'>[];
  rules?: EntryOf<'rules'>['rules'];
}

/** An event in a lane: how long it has spent in that status, and how long a gate held it before. */
export interface Cell {
  readonly status: Status;
  readonly ms?: number;
  readonly gatedMs?: number;
}

export class Session {
  readonly header: RecordingHeader;
  readonly entries: Entry[] = [];
  readonly rows: Row[] = [];
  readonly lanes = new Map<string, Lane>();
  readonly states = new Map<string, StateHistory>();
  readonly stalls: EntryOf<'stall'>[] = [];
  readonly errors: EntryOf<'error'>[] = [];
  diagnosis: Diagnosis | undefined;
  now = 0;
  ended = false;
  #started: boolean;
  readonly #byNumber = new Map<number, Row>();
  readonly #byId = new Map<string, Row>();

  constructor(header: RecordingHeader) {
    this.header = header;
    this.#started = header.midRun;
    for (const name of [HUB, ...header.extensions]) this.#lane(name);
  }

  row(number: number | null | undefined): Row | undefined {
    return this.#byNumber.get(number ?? -1);
  }

  /** The event that this one answers or follows from. */
  causeOf({ event }: Row): Row | undefined {
    return this.#byId.get(event.parentId ?? event.responseId ?? '');
  }

  cell(row: Row, lane: Lane): Cell | undefined {
    const delivery = row.deliveries.get(lane);
    if (!delivery) {
      return lane.awaits(row.number, row.event) ? { status: 'queued', ms: this.now - row.t } : undefined;
    }
    const status = lane.statusOf(row.number, delivery);
    const { gated, start, done, failed } = delivery;
    if (status === 'gated') return { status, ms: this.now - (gated ?? row.t) };
    if (start === undefined || status === 'dropped') return { status };
    const gatedMs = gated === undefined ? undefined : start - gated;
    return { status, ms: (done ?? failed ?? this.now) - start, gatedMs };
  }

  add(entry: Entry): void {
    this.entries.push(entry);
    this.now = Math.max(this.now, entry.t);
    const row = 'number' in entry ? this.row(entry.number) : undefined;
    switch (entry.kind) {
      case 'dispatch':
        return this.#dispatch(entry);
      case 'gated':
      case 'start':
      case 'done':
      case 'dropped':
        return this.#deliver(entry, row);
      case 'error':
        return this.#fail(entry, row);
      case 'state':
        return this.#write(entry);
      case 'listen':
        return this.#lane(entry.extension).listen(entry.type, entry.source);
      case 'stall':
        this.stalls.push(entry);
        return this.#diagnose(entry.diagnosis);
      case 'diagnosis':
        return this.#diagnose(entry.diagnosis);
      case 'publish':
        if (row) row.published = entry.data;
        return;
      case 'settled':
        if (row) row.failure = entry.failure;
        return;
      case 'rules':
        if (row) row.rules = entry.rules;
        return;
      case 'registered':
      case 'unregistered':
      case 'resumed':
        Object.assign(this.#lane(entry.extension), {
          gone: entry.kind === 'unregistered',
          standing: undefined,
        });
        return;
      default:
        this.#started ||= entry.kind === 'started';
        this.ended ||= entry.kind === 'end';
    }
  }

  #lane(name: string): Lane {
    let lane = this.lanes.get(name);
    if (!lane) {
      lane = new Lane(name, this.#started ? (this.rows.at(-1)?.number ?? 0) : 0);
      this.lanes.set(name, lane);
    }
    return lane;
  }

  #dispatch({ t, origin, event }: EntryOf<'dispatch'>): void {
    const row: Row = { number: event.number ?? 0, t, origin, event, deliveries: new Map() };
    const cause = this.causeOf(row);
    if (cause) (cause.children ??= []).push(row);
    const request = this.#byId.get(event.responseId ?? '');
    if (request) request.response ??= row;
    this.rows.push(row);
    this.#byNumber.set(row.number, row);
    this.#byId.set(event.id, row);
  }

  #deliver({ kind, extension, number, t }: EntryOf<'gated' | 'start' | 'done' | 'dropped'>, row?: Row): void {
    const lane = this.#lane(extension);
    if (kind !== 'dropped') {
      lane.reached = Math.max(lane.reached, number);
      lane.standing = undefined;
    }
    if (row) deliveryOf(row, lane)[kind] = t;
  }

  #fail(error: EntryOf<'error'>, row?: Row): void {
    this.errors.push(error);
    if (!row) return;
    (row.errors ??= []).push(error);
    deliveryOf(row, this.#lane(error.extension)).failed = error.t;
  }

  #write(write: Write): void {
    const key = `${write.xdm ? 'xdm' : 'state'}:${write.extension}`;
    const history = this.states.get(key) ?? new StateHistory(write.extension, write.xdm);
    this.states.set(key, history);
    history.add(write);
  }

  #diagnose(diagnosis: Diagnosis): void {
    this.diagnosis = diagnosis;
    for (const standing of diagnosis.extensions) {
      const lane = this.#lane(standing.name);
      lane.standing = standing;
      // An idle extension has passed whatever its gate last held.
      const isThrough = standing.status === 'idle' && this.row(lane.reached)?.deliveries.has(lane);
      if (isThrough) lane.reached += 0.5;
      else if (standing.event) lane.reached = Math.max(lane.reached, standing.event.number - 0.5);
    }
  }
}

function deliveryOf({ deliveries }: Row, lane: Lane): Delivery {
  const delivery = deliveries.get(lane) ?? {};
  deliveries.set(lane, delivery);
  return delivery;
}
