// Each state's versions, and what each one changed.
import { diff } from '../model/diff.js';
import type { Row, Session } from '../model/session.js';
import type { StateHistory, Write } from '../model/states.js';
import { button, type Child, fill, h } from './dom.js';
import { section, stateName } from './event-detail.js';
import { diffView, valueView } from './values.js';
import { VirtualList } from './virtual-list.js';
import { count, moment } from './words.js';

export class States {
  readonly element: HTMLElement;
  readonly #owners = h('nav', { ariaLabel: 'States' });
  readonly #detail = h('aside', { ariaLabel: 'Version', tabIndex: 0 });
  readonly #list = new VirtualList<Write>({
    id: 'versions',
    label: 'Versions',
    cells: (write) => this.#cells(write),
    onSelect: ({ version }) => this.#choose(this.#key, version),
  });
  readonly #showEvent: (row: Row) => void;
  #session: Session | undefined;
  #history: StateHistory | undefined;
  #key = '';
  #version = Infinity;

  constructor(showEvent: (row: Row) => void) {
    this.#showEvent = showEvent;
    this.#list.heading.append(
      h('span', 'number', 'Version'),
      h('span', 'number', 'Time'),
      h('span', '', 'Changed'),
    );
    this.element = h('div', 'split', this.#owners, this.#list.element, this.#detail);
  }

  show(session: Session): void {
    this.#session = session;
    if (!session.states.has(this.#key)) [this.#key = ''] = session.states.keys();
    const history = (this.#history = session.states.get(this.#key));
    const owners = [...session.states].map(([key, one]) => {
      const choice = button(stateName(one), () => this.#choose(key, Infinity));
      choice.ariaPressed = String(one === history);
      choice.append(h('small', 'muted', ` ${count(one.versions.length, 'version')}`));
      return choice;
    });
    fill(this.#owners, ...owners);
    const write = history?.at(this.#version);
    this.#list.show(history?.versions ?? [], write, this.#version === Infinity);
    if (!history || !write) return fill(this.#detail, h('p', 'muted', 'No state has been written.'));

    const row = session.row(write.version);
    fill(
      this.#detail,
      h('h2', '', `${stateName(history)}, version ${write.version}`),
      row &&
        h(
          'p',
          '',
          'From ',
          button(`#${row.number} ${row.event.name}`, () => this.#showEvent(row), 'link'),
        ),
      write.status === 'PENDING'
        ? h('p', 'chip gated', '■ pending: promised, and not yet set')
        : section('Changes', diffView(history.before(write)?.value, write.value)),
      section('Value', valueView(write.value)),
    );
  }

  #choose(key: string, version: number): void {
    [this.#key, this.#version] = [key, version];
    if (this.#session) this.show(this.#session);
    this.#list.reveal();
  }

  #cells(write: Write): Child[] {
    const paths = diff(this.#history?.before(write)?.value ?? {}, write.value ?? {}).map(({ path }) => path);
    return [
      h('span', 'number', String(write.version)),
      h('span', 'number', moment(write.t)),
      h(
        'span',
        '',
        write.status === 'PENDING'
          ? h('span', 'chip gated', '■ pending')
          : paths.slice(0, 20).join(', ') || 'nothing',
      ),
    ];
  }
}
