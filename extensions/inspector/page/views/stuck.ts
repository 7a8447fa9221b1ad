// "Why is this stuck?": the hub as it stands, or as it stood at an earlier stall.
import type { Diagnosis, EntryOf } from '../model/entries.js';
import type { Row, Session } from '../model/session.js';
import { currentDiagnosis, type Waits, waitsOf } from '../model/waits.js';
import { button, type Child, fill, h } from './dom.js';
import { waitGraph } from './wait-graph.js';
import { count, duration, laneName, moment } from './words.js';

const MOST_LISTED = 20;

export class Stuck {
  readonly element = h('section', { id: 'stuck', ariaLabel: 'Why is this stuck?' });
  readonly #headline = h('div', { className: 'headline', role: 'status' });
  readonly #when = h('select', { ariaLabel: 'Moment' });
  readonly #body = h('div', 'reasons');
  readonly #showEvent: (row: Row) => void;
  #session: Session | undefined;
  #stall: EntryOf<'stall'> | undefined;

  constructor(showEvent: (row: Row) => void) {
    this.#showEvent = showEvent;
    this.#when.onchange = () => {
      this.#stall = this.#session?.stalls[Number(this.#when.value)];
      if (this.#session) this.show(this.#session);
    };
    this.element.append(h('div', 'title', this.#headline, this.#when), this.#body);
  }

  show(session: Session): void {
    if (session !== this.#session) [this.#session, this.#stall] = [session, undefined];
    const stalls = session.stalls.map(({ extension, t }, at) => ({
      at,
      text: `Stall of ${laneName(extension)} at ${moment(t)}`,
    }));
    const options = [{ at: -1, text: session.ended ? 'At the end' : 'Now' }, ...stalls.slice(-MOST_LISTED)];
    fill(this.#when, ...options.map(({ at, text }) => h('option', { value: String(at) }, text)));
    this.#when.value = String(this.#stall ? session.stalls.indexOf(this.#stall) : -1);
    this.#when.hidden = stalls.length === 0;

    const diagnosis = this.#stall?.diagnosis ?? currentDiagnosis(session);
    const waits = diagnosis && waitsOf(diagnosis);
    const isUnstarted = diagnosis?.hub === 'not-started' && diagnosis.queued > 0;
    const isStuck = isUnstarted || Boolean(waits?.stuck.length);
    this.element.className = isStuck ? 'blocked' : '';
    const calm = diagnosis ? '✓ Nothing is stuck' : '✓ No stall was reported';
    fill(
      this.#headline,
      h('h2', '', isStuck ? 'Why is this stuck?' : calm),
      isStuck && waits && verdict(waits),
    );
    const loose = session.errors.filter(({ number }) => number === null).slice(-MOST_LISTED);
    const sentences = [
      isUnstarted && h('li', '', `The hub has not started, and holds ${count(diagnosis.queued, 'event')}.`),
      ...(isStuck && diagnosis && waits ? this.#sentences(session, diagnosis, waits) : []),
      ...loose.map(({ extension, phase, message }) =>
        h('li', 'bad', `✕ ${laneName(extension)} (${phase}): ${message}`),
      ),
    ].filter(Boolean);
    fill(
      this.#body,
      waits?.stuck.length ? waitGraph(waits) : null,
      sentences.length > 0 && h('ul', '', ...sentences),
    );
  }

  #sentences(session: Session, { requests }: Diagnosis, { stuck }: Waits): Child[] {
    const link = (number?: number): Child => {
      const row = session.row(number);
      return row && button(`Show #${row.number}`, () => this.#showEvent(row), 'link');
    };
    return [
      ...stuck.map(({ summary, event }) => h('li', '', summary.replace(/\.?$/, '. '), link(event?.number))),
      ...requests
        .slice(0, MOST_LISTED)
        .map(({ from, event, waitedMs }) =>
          h(
            'li',
            '',
            `${laneName(from)} has had no response to "${event.name}" for ${duration(waitedMs)}. `,
            link(event.number),
          ),
        ),
    ];
  }
}

function verdict({ stuck, cycles }: Waits): HTMLElement {
  const loops = cycles.map((cycle) => [...cycle, ...cycle.slice(0, 1)].map(laneName).join(' → '));
  if (loops.length > 0) return h('span', 'chip failed', `↻ Cycle: ${loops.join('; ')}`);
  return h(
    'span',
    'chip gated',
    stuck.length > 0 ? `■ ${count(stuck.length, 'extension')} waiting` : '■ Not started',
  );
}
