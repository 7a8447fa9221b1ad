import { EventSource } from './constants.js';
import type { EventData } from './data.js';
import { Event, type EventOptions, labelOf } from './event.js';
import { check, type Schema } from './schema.js';

/** An {@link Event} whose data has a known type, as has the data of its response. */
export type TypedEvent<Data, Reply = unknown> = Event & {
  /** A frozen copy of what was given. */
  readonly data: Data;
  /** Carries the type of the response to `request`. It never has a value. */
  readonly '~reply'?: Reply;
};

/** What {@link defineEvent} needs. */
export interface EventSpec<Data, Reply> {
  /** The name of each such event; its type by default. */
  readonly name?: string;
  /** The event type. */
  readonly type: string;
  /** The event source. */
  readonly source: string;
  /** Checks the data when an event is created, and when it is heard. */
  readonly schema?: Schema<Data>;
  /** Checks the data given to `respond`. */
  readonly replySchema?: Schema<Reply>;
  /** The source of a response; `EventSource.RESPONSE_CONTENT` by default. */
  readonly replySource?: string;
}

/** One kind of event. Pass it to `registerEventListener` in place of a type and a source. */
export interface EventDefinition<Data, Reply> extends EventSpec<Data, Reply> {
  /** A new event of this kind. */
  create(data: Data, options?: EventOptions): TypedEvent<Data, Reply>;
  /** A response to `request`, ready to dispatch. */
  respond(request: Event, data: Reply): TypedEvent<Reply>;
}

/**
 * Gives an event's data and response their types, from type arguments or from schemas.
 *
 * @example
 * const Greet = defineEvent<{ who: string }, { text: string }>({ type: 'greeting', source: 'request' });
 * const reply = await hub.request(Greet.create({ who: 'Ada' })); // reply.data.text is a string
 */
export function defineEvent<
  Data extends object | null = EventData | null,
  Reply extends object | null = EventData | null,
>(spec: EventSpec<Data, Reply>): EventDefinition<Data, Reply> {
  const { type, source, name = type, schema, replySchema, replySource = EventSource.RESPONSE_CONTENT } = spec;
  const checked = (event: Event, by: Schema<unknown> | undefined): Event => {
    if (by) check(by, event.data, labelOf(event));
    return event;
  };
  return {
    ...spec,
    name,
    create: (data, options) =>
      checked(new Event(name, type, source, data, options), schema) as TypedEvent<Data, Reply>,
    respond: (request, data) =>
      checked(
        new Event(`${name} response`, type, replySource, data, { inResponseTo: request }),
        replySchema,
      ) as TypedEvent<Reply>,
  };
}
