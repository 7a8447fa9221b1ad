// What each type of consequence does.

import { Event, type EventData, EventSource, EventType } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import type { Consequence } from '../engine/compile-rules.js';
import { mergeEventData } from '../engine/merge.js';
import type { StoredHistory } from './stored-history.js';

const HISTORY_SCHEMA = 'https://ns.adobe.com/personalization/eventHistoryOperation';

/** The event as an `add` or a `mod` leaves it. */
export function changed(event: Event, { detail }: Consequence, mode: 'add' | 'mod'): Event {
  if (!event.data || !isRecord(detail.eventdata)) return event;
  return event.cloneWithEventData(mergeEventData(event.data, detail.eventdata, mode));
}

/** Runs any other consequence, and returns the event that it sends, if any. */
export function outcomeOf(consequence: Consequence, trigger: Event, history: StoredHistory): Event | null {
  const { id, type, detail } = consequence;
  if (type === 'dispatch') return dispatched(detail, trigger);
  if (type === 'schema' && !runSchema(detail, trigger, history)) return null;
  return new Event(
    'Rules Consequence Event',
    EventType.RULES_ENGINE,
    EventSource.RESPONSE_CONTENT,
    { triggeredconsequence: { id, type, detail } },
    { parent: trigger },
  );
}

function dispatched({ type, source, eventdataaction, eventdata }: EventData, trigger: Event): Event | null {
  if (typeof type !== 'string' || typeof source !== 'string') return null;
  if (eventdataaction !== 'copy' && eventdataaction !== 'new') return null;
  const data = eventdataaction === 'copy' ? trigger.data : withoutNulls(eventdata);
  return new Event('Dispatch Consequence Result', type, source, data, { parent: trigger });
}

function withoutNulls(data: unknown): object | null {
  return isRecord(data)
    ? Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null))
    : null;
}

/** Whether the consequence event follows. */
function runSchema({ id, schema, data }: EventData, trigger: Event, history: StoredHistory): boolean {
  if (typeof id !== 'string' || typeof schema !== 'string' || !isRecord(data)) return false;
  if (schema !== HISTORY_SCHEMA) return true;
  const { operation, content } = data;
  if (!isRecord(content)) return false;
  const isWanted =
    operation === 'insert' ||
    (operation === 'insertIfNotExists' && history.current.query(content).count === 0);
  return isWanted && history.record(content, trigger.timestamp);
}
