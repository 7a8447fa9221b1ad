import { requireArgument } from '../errors.js';
import type { Block } from '../state/timeline.js';
import { quote } from '../text.js';
import { copyData, type EventData } from './data.js';
import { uuid } from './uuid.js';

/** How an event relates to others. An event's id serves as well as the event. */
export interface EventOptions {
  /** Makes it a response to that event, which also becomes its parent. */
  readonly inResponseTo?: Event | string | null;
  /** The event that caused it. */
  readonly parent?: Event | string | null;
  /** The data keys under which event history records it. Without a mask it is not recorded. */
  readonly mask?: readonly string[] | null;
}

/** An event as plain data. */
export type EventJson = Pick<
  Event,
  'id' | 'number' | 'name' | 'type' | 'source' | 'data' | 'timestamp' | 'responseId' | 'parentId' | 'mask'
>;

/** @internal An event's identity, which its clones share. The one part that changes after it is built. */
export interface Stamp {
  id: string | undefined;
  timestamp: number;
  number: number | undefined;
  /** Keeps the state versions at this number alive, for as long as someone holds the event. */
  block: Block | undefined;
}

function idOf(related: Event | string | null | undefined): string | null {
  const id = related instanceof Event ? related.id : (related ?? null);
  requireArgument(id === null || typeof id === 'string', 'inResponseTo and parent take an Event or its id.');
  return id;
}

/** Builds an {@link Event} step by step, as in Adobe's SDKs. */
export class EventBuilder {
  readonly #head: readonly [name: string, type: string, source: string];
  #data: object | null = null;
  #options: EventOptions;

  /** The same as the first arguments of `new Event`, and its mask. */
  constructor(name: string, type: string, source: string, mask?: readonly string[] | null) {
    this.#head = [name, type, source];
    this.#options = { mask };
  }

  /** The data is copied by `build`. */
  setEventData(data: object | null): this {
    this.#data = data;
    return this;
  }

  /** Makes the event a response to `request`. */
  inResponseToEvent(request: Event): this {
    this.#options = { ...this.#options, inResponseTo: request, parent: request };
    return this;
  }

  /** Names the event that caused this one. */
  chainToParentEvent(parent: Event): this {
    this.#options = { ...this.#options, parent };
    return this;
  }

  /** A new event each time. */
  build(): Event {
    return new Event(...this.#head, this.#data, this.#options);
  }
}

/** Something that happened, or is asked for. Immutable, data included. */
export class Event {
  /** `new Event.Builder(name, type, source)`, as in Adobe's SDKs. */
  static readonly Builder: typeof EventBuilder = EventBuilder;

  /** For people. Listeners never match on it. */
  readonly name: string;
  /** What it is about. Listeners match it ignoring case. */
  readonly type: string;
  /** What kind of message it is. Listeners match it ignoring case. */
  readonly source: string;
  /** A frozen copy of what was given. */
  readonly data: EventData | null;
  /** The id of the event that this one answers. */
  readonly responseId: string | null;
  /** The id of the event that caused this one. */
  readonly parentId: string | null;
  /** The data keys under which event history records it. */
  readonly mask: readonly string[] | null;
  readonly #stamp: Stamp;

  /** Throws `INVALID_DATA`, naming the path, for data that JSON cannot hold. */
  constructor(name: string, type: string, source: string, data?: object | null, options?: EventOptions);
  /** @internal */
  constructor(...args: [string, string, string, object | null | undefined, EventOptions, Stamp | undefined]);
  constructor(
    name: string,
    type: string,
    source: string,
    data?: object | null,
    options?: EventOptions,
    stamp?: Stamp,
  ) {
    requireArgument(
      typeof type === 'string' && typeof source === 'string',
      'An event needs text for its type and source: new Event(name, type, source, data).',
    );
    this.name = name;
    this.type = type;
    this.source = source;
    this.data = copyData(data, 'data');
    this.responseId = options ? idOf(options.inResponseTo) : null;
    this.parentId = options ? (idOf(options.parent) ?? this.responseId) : null;
    this.mask = options?.mask ? Object.freeze([...options.mask]) : null;
    this.#stamp = stamp ?? { id: undefined, timestamp: Date.now(), number: undefined, block: undefined };
    Object.freeze(this);
  }

  /** A UUID, made when first read. */
  get id(): string {
    return (this.#stamp.id ??= uuid());
  }

  /** Epoch milliseconds when it was built or, on a hub with its own clock, dispatched. */
  get timestamp(): number {
    return this.#stamp.timestamp;
  }

  /** Its place in the hub's one order, from 1. `undefined` until it is dispatched. */
  get number(): number | undefined {
    return this.#stamp.number;
  }

  /** @internal */
  get stamp(): Stamp {
    return this.#stamp;
  }

  /** The same event, id and number included, with other data. For preprocessors. */
  cloneWithEventData(data: object | null): Event {
    return rebuild(this, data, this.#stamp);
  }

  /** Every field, the computed ones too. */
  toJSON(): EventJson {
    const { id, number, name, type, source, data, timestamp, responseId, parentId, mask } = this;
    return { id, number, name, type, source, data, timestamp, responseId, parentId, mask };
  }
}

/** @internal A copy of `event` with that data, and with that identity or a new one. */
export function rebuild(event: Event, data: object | null, stamp?: Stamp, links = event): Event {
  const options = {
    inResponseTo: event.responseId ?? links.responseId,
    parent: event.parentId ?? links.parentId,
    mask: event.mask,
  };
  return new Event(event.name, event.type, event.source, data, options, stamp);
}

/** How messages name an event. Its data stays out of them, since it may be secret. */
export function labelOf(event: Pick<Event, 'name' | 'type'>): string {
  return quote(typeof event.name === 'string' ? event.name : event.type);
}

export function requireEvent(event: unknown): asserts event is Event {
  requireArgument(event instanceof Event, "Expected an Event. Import Event from 'eventhub-runtime'.");
}
