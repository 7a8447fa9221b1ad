import { setMaxListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from './refusal.js';
import { randomHex, Row, singular, type Attributes, type Links, type Type } from './row.js';

export type Change = 'created' | 'updated' | 'deleted';

/** The technical account behind every request. */
export const USER = { name: 'Emulator account', email: 'emulator@example.com' } as const;

const UNAUDITED: readonly Type[] = ['audit_events', 'companies', 'notes'];

/** Every resource of one emulator. Each write gets a timestamp later than all before it. */
export class Store {
  /** The origin that links start with. */
  url = '';
  onChange: ((row: Row, change: Change) => void) | undefined;
  readonly company: Row;
  readonly #rows = new Map<string, Row>();
  readonly #closing = new AbortController();
  #lastTime = 0;

  constructor(
    readonly orgId: string,
    private readonly processingMs: number,
  ) {
    setMaxListeners(0, this.closed);
    this.company = this.add('companies', {
      name: 'Example Company',
      org_id: orgId,
      token: randomHex(12),
      cjm_enabled: false,
      edge_enabled: true,
      edge_events_allotment: null,
      edge_fanout_ratio: null,
    });
  }

  get closed(): AbortSignal {
    return this.#closing.signal;
  }

  close(): void {
    this.#closing.abort();
  }

  now(): string {
    this.#lastTime = Math.max(Date.now(), this.#lastTime + 1);
    return new Date(this.#lastTime).toISOString();
  }

  all(): Iterable<Row> {
    return this.#rows.values();
  }

  get(type: Type, id: string): Row {
    const row = this.#rows.get(id);
    if (row?.type === type) return row;
    throw new Refusal(404, 'not-found', `There is no ${singular(type)} with the id ${id}.`);
  }

  add(type: Type, attributes: Attributes, one: Links = {}, parent?: Row): Row {
    const now = this.now();
    const row = new Row(type, { ...attributes, created_at: now, updated_at: now }, one, parent);
    this.#rows.set(row.id, row);
    parent?.many(type).add(row);
    this.#announce(row, 'created');
    return row;
  }

  update(row: Row, attributes: Attributes = {}): Row {
    Object.assign(row.attributes, attributes, { updated_at: this.now() });
    this.#announce(row, 'updated');
    return row;
  }

  /** Takes a resource off its parent's list. One that has `deleted_at` can still be read by id. */
  remove(row: Row): void {
    row.parent?.many(row.type).delete(row);
    if ('deleted_at' in row.attributes) row.attributes.deleted_at = row.attributes.updated_at = this.now();
    else this.#rows.delete(row.id);
    this.#announce(row, 'deleted');
  }

  /** Forgets what belonged to a deleted property. Its audit trail stays. */
  purge(property: Row): void {
    for (const row of this.#rows.values()) {
      if (row.one.property === property && row.type !== 'audit_events') this.#rows.delete(row.id);
    }
  }

  /** Runs background work, never before the current request has its answer. */
  later(work: () => void): void {
    if (this.processingMs === 0) queueMicrotask(work);
    else delay(this.processingMs, undefined, { signal: this.closed }).then(work, () => undefined);
  }

  quietly<T>(work: () => T): T {
    const { onChange } = this;
    this.onChange = undefined;
    try {
      return work();
    } finally {
      this.onChange = onChange;
    }
  }

  #announce(row: Row, change: Change): void {
    if (!UNAUDITED.includes(row.type)) this.onChange?.(row, change);
  }
}
