import { HUB } from '../model/entries.js';
import type { Row, Session } from '../model/session.js';
import type { StateHistory } from '../model/states.js';
import { button, type Child, h } from './dom.js';
import { rulesView } from './rules.js';
import { diffView, valueView } from './values.js';
import { chip, count, duration, laneName, moment, short } from './words.js';

const MOST_LINKS = 50;

export const section = (title: string, ...content: Child[]): HTMLElement =>
  h('section', { ariaLabel: title }, h('h3', '', title), ...content);

export const stateName = ({ owner, xdm }: StateHistory): string => short(owner) + (xdm ? ' (XDM)' : '');

const facts = (pairs: [string, Child][]): HTMLElement =>
  h('dl', '', ...pairs.flatMap(([term, value]) => (value ? [h('dt', '', term), h('dd', '', value)] : [])));

export function eventDetail(session: Session, row: Row, select: (row?: Row) => void): Child[] {
  const { event, origin, response, failure, published, children = [] } = row;
  const link = (to: Row): HTMLElement => button(`#${to.number} ${to.event.name}`, () => select(to), 'link');
  const list = (rows: Row[]): HTMLElement => h('ul', '', ...rows.map((one) => h('li', '', link(one))));
  const causes: Row[] = [];
  for (let at = session.causeOf(row); at && causes.length < MOST_LINKS; at = session.causeOf(at))
    causes.unshift(at);
  const more = children.length - MOST_LINKS;

  return [
    h(
      'div',
      'title',
      h('h2', '', `#${row.number} ${event.name}`),
      button('Close', () => select()),
    ),
    facts([
      ['Type', event.type],
      ['Source', event.source],
      ['Sent', `by ${origin === HUB ? 'the hub' : (origin ?? 'the app')} at ${moment(row.t)}`],
    ]),
    section('Data', event.data ? valueView(event.data) : h('p', 'muted', 'None.')),
    published !== undefined && section('Changed by preprocessors', diffView(event.data, published)),
    deliveries(session, row),
    causes.length > 0 && section('Cause', list(causes)),
    children.length > 0 &&
      section('Consequences', list(children.slice(0, MOST_LINKS)), more > 0 && `and ${count(more, 'other')}`),
    response &&
      section(
        'Response',
        link(response),
        ` after ${duration(response.t - row.t)}`,
        valueView(response.event.data),
      ),
    failure !== undefined && section('Request failed', h('p', 'bad', failure)),
    row.rules && section('Rules', ...rulesView(row.rules)),
    section('States as this event saw them', ...[...session.states.values()].map((one) => stateAt(one, row))),
  ];
}

function deliveries(session: Session, row: Row): HTMLElement {
  const cells = [...session.lanes.values()].flatMap((lane): [string, Child][] => {
    const cell = session.cell(row, lane);
    const held = cell?.gatedMs !== undefined && ` after ${duration(cell.gatedMs)} gated`;
    return cell ? [[laneName(lane.name), h('span', '', chip(cell), held)]] : [];
  });
  const errors = (row.errors ?? []).map(({ extension, phase, message, stack }) =>
    h(
      'details',
      '',
      h('summary', 'bad', `${laneName(extension)} (${phase}): ${message}`),
      h('pre', '', stack ?? 'No stack.'),
    ),
  );
  return section(
    'Delivery',
    cells.length > 0 ? facts(cells) : h('p', 'muted', 'Nobody listened.'),
    ...errors,
  );
}

function stateAt(history: StateHistory, { number }: Row): Child {
  const write = history.at(number);
  if (!write) return null;
  const pendingMs = history.pendingMs(write);
  const notes = [
    `version ${write.version}`,
    write.status === 'PENDING' && 'pending',
    pendingMs !== undefined && `set after ${duration(pendingMs)} pending`,
    write.version > number && 'its first, written later',
  ];
  const summary = h(
    'summary',
    '',
    stateName(history),
    h('small', 'muted', ` ${notes.filter(Boolean).join(', ')}`),
  );
  return h('details', '', summary, valueView(write.value));
}
