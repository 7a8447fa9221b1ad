import { render } from './http/render.js';
import { singular, type Row } from './model/row.js';
import { USER, type Change, type Store } from './model/store.js';

const MAX_EVENTS = 10_000;

/** Keeps a copy of `row` as it is now. The oldest event makes way once there are too many. */
export function recordAuditEvent(store: Store, row: Row, change: Change): Row {
  const property = row.type === 'properties' ? row : row.one.property;
  const event = store.add(
    'audit_events',
    {
      attributed_to_display_name: USER.name,
      attributed_to_email: USER.email,
      display_name: row.attributes.name ?? row.id,
      type_of: `${singular(row.type)}.${change}`,
      entity: JSON.stringify({ data: render(store, row) }),
    },
    { property, entity: row },
    store.company,
  );
  event.meta.property_name = property?.attributes.name ?? null;

  const events = store.company.many('audit_events');
  for (const oldest of events) {
    if (events.size <= MAX_EVENTS) break;
    store.remove(oldest);
  }
  return event;
}
