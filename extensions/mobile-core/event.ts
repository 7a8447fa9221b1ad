import { Event as HubEvent, type EventData, HubError } from '../../core/index.js';

/** An event as Adobe's React Native package spells it. */
export interface PlainEvent {
  /** The name, for logs. */
  readonly eventName: string;
  /** The type. */
  readonly eventType: string;
  /** The source. */
  readonly eventSource: string;
  /** The payload. */
  readonly eventData?: object | null;
}

/** The hub's `Event`, which also answers to the property names of Adobe's React Native package. */
export class Event extends HubEvent implements PlainEvent {
  /** The same as `name`. */
  get eventName(): string {
    return this.name;
  }

  /** The same as `type`. */
  get eventType(): string {
    return this.type;
  }

  /** The same as `source`. */
  get eventSource(): string {
    return this.source;
  }

  /** The same as `data`, but `{}` when there is none. */
  get eventData(): EventData {
    return this.data ?? {};
  }
}

export function toHubEvent(event: HubEvent | PlainEvent): HubEvent {
  if (event instanceof HubEvent) return event;
  if (typeof (event as PlainEvent | null | undefined)?.eventType !== 'string') {
    throw new HubError(
      'INVALID_ARGUMENT',
      'MobileCore needs an Event, or an object with eventName, eventType and eventSource.',
    );
  }
  return new HubEvent(event.eventName, event.eventType, event.eventSource, event.eventData);
}

export function copyResponse(response: HubEvent): Event {
  const { name, type, source, data, responseId, parentId, mask } = response;
  return new Event(name, type, source, data, { inResponseTo: responseId, parent: parentId, mask });
}
