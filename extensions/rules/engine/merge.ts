import type { EventData } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';

const EACH_ITEM = '[*]';

/**
 * Applies the `eventdata` of an `add` or `mod` consequence. Neither argument is changed.
 * On a clash `add` keeps the event's value, and `mod` takes the rule's, with `null` deleting the key.
 *
 * @returns `data` itself if it is `null` or `eventdata` is not an object.
 */
export function mergeEventData(
  data: EventData | null,
  eventdata: unknown,
  mode: 'add' | 'mod',
): EventData | null {
  return data && isRecord(eventdata) ? merge(data, eventdata, mode === 'mod') : data;
}

function merge(data: EventData, changes: EventData, overwrite: boolean): EventData {
  // In a Map, "__proto__" is a name like any other.
  const merged = new Map(Object.entries(data));
  for (const [name, change] of Object.entries(changes)) {
    const current = merged.get(name);
    if (current === undefined && name.endsWith(EACH_ITEM)) {
      const listName = name.slice(0, -EACH_ITEM.length);
      const list = merged.get(listName);
      if (!isList(list) || !isRecord(change)) continue;
      merged.set(
        listName,
        list.map((item) => (isRecord(item) ? merge(item, change, overwrite) : item)),
      );
    } else if (current === undefined) {
      merged.set(name, change);
    } else if (isRecord(current) && isRecord(change)) {
      merged.set(name, merge(current, change, overwrite));
    } else if (overwrite && change === null) {
      merged.delete(name);
    } else if (overwrite) {
      merged.set(name, isList(current) && isList(change) ? [...change, ...current] : change);
    }
  }
  return Object.fromEntries(merged);
}

function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}
