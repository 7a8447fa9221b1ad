import { HUB } from './entries.js';
import type { Row, Session } from './session.js';

export interface Filter {
  /** Words that must all occur in an event's `#number`, name, type, source, sender or data. */
  readonly text: string;
  readonly extension: string;
  readonly status: string;
  readonly hubEvents: boolean;
}

const texts = new WeakMap<Row, string>();

function textOf(row: Row): string {
  let text = texts.get(row);
  if (text === undefined) {
    const { name, type, source, data } = row.event;
    text = [name, type, source, row.origin ?? 'app', JSON.stringify(data ?? '')].join('\n').toLowerCase();
    texts.set(row, text);
  }
  return text;
}

const hasWord = (row: Row, word: string): boolean => word === `#${row.number}` || textOf(row).includes(word);

/** The rows that pass a filter. Each event's text is searched once, however often the session grows. */
export class Matches {
  readonly #session: Session;
  readonly #filter: Filter;
  readonly #found: Row[] = [];
  #searched = 0;

  constructor(session: Session, filter: Filter) {
    this.#session = session;
    this.#filter = filter;
  }

  rows(): readonly Row[] {
    const session = this.#session;
    const { text, extension, status, hubEvents } = this.#filter;
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    for (const row of session.rows.slice(this.#searched)) {
      if ((hubEvents || row.origin !== HUB) && words.every((word) => hasWord(row, word)))
        this.#found.push(row);
    }
    this.#searched = session.rows.length;
    if (!extension && !status) return this.#found;

    // Statuses change, so these are asked afresh.
    const lanes = [...session.lanes.values()].filter(({ name }) => !extension || name === extension);
    return this.#found.filter((row) =>
      status
        ? lanes.some((lane) => session.cell(row, lane)?.status === status)
        : (row.origin ?? HUB) === extension || lanes.some((lane) => session.cell(row, lane)),
    );
  }
}
