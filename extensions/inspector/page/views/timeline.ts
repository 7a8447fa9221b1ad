// Events run down the page, and each extension has a lane across it.
import { type Filter, Matches } from '../model/filter.js';
import type { Row, Session } from '../model/session.js';
import { button, type Child, fill, h } from './dom.js';
import { eventDetail } from './event-detail.js';
import { VirtualList } from './virtual-list.js';
import { chip, count, laneName, MARKS, moment, short } from './words.js';

const option = (value: string, label = value): HTMLElement => h('option', { value }, label);

export class Timeline {
  readonly search = h('input', {
    type: 'search',
    ariaLabel: 'Search',
    placeholder: 'Search names and data  ( / )',
  });
  readonly element: HTMLElement;
  readonly #extension = h('select', { ariaLabel: 'Extension' });
  readonly #status = h('select', { ariaLabel: 'Status' }, option('', 'Any status'));
  readonly #hubEvents = h('input', { type: 'checkbox', checked: true });
  readonly #tally = h('span', { id: 'tally', className: 'muted' });
  readonly #none = h(
    'p',
    'empty',
    'No event matches. ',
    button('Clear the filters', () => this.#clear(), 'link'),
  );
  readonly #detail = h('aside', { ariaLabel: 'Event', tabIndex: 0 });
  readonly #list = new VirtualList<Row>({
    id: 'events',
    label: 'Events',
    cells: (row) => this.#cells(row),
    onSelect: (row) => this.select(row),
  });
  #session: Session | undefined;
  #matches: Matches | undefined;
  #selected: Row | undefined;

  constructor() {
    this.#status.append(...Object.keys(MARKS).map((status) => option(status)));
    const hubEvents = h('label', '', this.#hubEvents, 'State changes');
    const filters = h('div', 'bar', this.search, this.#extension, this.#status, hubEvents, this.#tally);
    filters.oninput = () => this.#refilter();
    this.search.onkeydown = ({ key }) => {
      if (key === 'Enter') this.#list.element.focus();
    };
    this.element = h(
      'div',
      'split',
      h('div', 'column', filters, this.#none, this.#list.element),
      this.#detail,
    );
  }

  show(session: Session): void {
    if (session !== this.#session)
      [this.#session, this.#matches, this.#selected] = [session, undefined, undefined];
    const names = [...session.lanes.keys()];
    const chosen = this.#extension.value;
    fill(this.#extension, option('', 'All extensions'), ...names.map((name) => option(name, laneName(name))));
    if (names.includes(chosen)) this.#extension.value = chosen;

    const rows = (this.#matches ??= new Matches(session, this.#filter())).rows();
    const total = count(session.rows.length, 'event');
    this.#tally.textContent =
      rows.length < session.rows.length ? `${rows.length.toLocaleString('en')} of ${total}` : total;
    this.#none.hidden = rows.length > 0 || session.rows.length === 0;
    this.#list.element.style.setProperty('--lanes', String(names.length));
    const lanes = names.map((name) => h('span', { className: 'lane', title: name }, laneName(name)));
    fill(
      this.#list.heading,
      h('span', 'number', '#'),
      h('span', 'number', 'Time'),
      h('span', '', 'Event'),
      ...lanes,
    );
    this.#list.show(rows, this.#selected, !this.#selected);
    this.#detail.hidden = !this.#selected;
    if (this.#selected)
      fill(this.#detail, ...eventDetail(session, this.#selected, (row) => this.select(row)));
  }

  select(wanted: Row | undefined): void {
    if (!this.#session) return;
    // A link may have been drawn before the feed began afresh.
    const row = this.#session.row(wanted?.number);
    if (row && !this.#matches?.rows().includes(row)) this.#clear();
    if (!row && this.#detail.contains(document.activeElement)) this.#list.element.focus();
    this.#selected = row;
    this.show(this.#session);
    this.#list.reveal();
  }

  #filter(): Filter {
    const [text, extension, status] = [this.search.value, this.#extension.value, this.#status.value];
    return { text, extension, status, hubEvents: this.#hubEvents.checked };
  }

  #refilter(): void {
    this.#matches = undefined;
    if (this.#session) this.show(this.#session);
  }

  #clear(): void {
    this.search.value = this.#extension.value = this.#status.value = '';
    this.#hubEvents.checked = true;
    this.#refilter();
  }

  #cells(row: Row): Child[] {
    const session = this.#session;
    const { name, type, source, data } = row.event;
    const about =
      typeof data?.stateowner === 'string' ? short(data.stateowner) : `${short(type)} · ${short(source)}`;
    const lanes = [...(session?.lanes.values() ?? [])].map((lane) => {
      const cell = session?.cell(row, lane);
      return h('span', 'lane', cell && h('span', 'unseen', `${laneName(lane.name)}: `), cell && chip(cell));
    });
    return [
      h('span', 'number', String(row.number)),
      h('span', 'number', moment(row.t)),
      h('span', { title: `${type}\n${source}` }, h('b', '', name), h('small', 'muted', ` ${about}`)),
      ...lanes,
    ];
  }
}
