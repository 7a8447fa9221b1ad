// The inspector's page: wires the feed and opened files to the views.
import type { Row, Session } from './model/session.js';
import { Sessions } from './model/sessions.js';
import { readFile } from './read-file.js';
import { type Connection, download, followFeed } from './sources.js';
import { button, fill, h } from './views/dom.js';
import { States } from './views/states.js';
import { Stuck } from './views/stuck.js';
import { STYLE } from './views/style.js';
import { Timeline } from './views/timeline.js';
import { count } from './views/words.js';

/** A busy feed is drawn at most this often. */
const REDRAW_MS = 100;
const CONNECTIONS: Record<Connection, string> = {
  connecting: 'Connecting…',
  open: '● Connected',
  lost: 'The server does not answer. Trying again…',
  refused: 'The key is missing or wrong. Open the whole address that "eventhub inspect" printed.',
};

const live = new Sessions();
let opened: { name: string; sessions: Sessions } | undefined;
let connection: Connection = 'connecting';
let redraw: number | undefined;

const timeline = new Timeline();
const states = new States(showEvent);
const stuck = new Stuck(showEvent);
let view: Timeline | States = timeline;

const shown = (): Session | undefined => (opened?.sessions ?? live).current;
const picker = h('input', { type: 'file', hidden: true });
const source = h('span', { id: 'source', role: 'status' });
const notice = h('div', { id: 'notice', className: 'bar', role: 'alert', hidden: true });
const content = h('main', '', stuck.element, timeline.element, states.element);
const welcome = h(
  'div',
  'empty',
  h('h2', '', 'No session yet'),
  h('p', '', 'Register the Inspector extension in your app with this address, or drop a recording here.'),
);

const shortcuts = new Map<string, HTMLElement>();
const controls = {
  timeline: control('Timeline', 't', () => switchTo(timeline)),
  states: control('States', 's', () => switchTo(states)),
  back: control('Back to live', 'l', () => (opened = undefined)),
  pause: control('Pause', 'p', () => live.togglePause()),
  open: control('Open…', 'o', () => picker.click()),
  export: control('Export', 'e', () => {
    const session = shown();
    if (session) download(session);
  }),
  theme: control('Theme', 'd', () => {
    const { style } = document.documentElement;
    const isDark = style.colorScheme
      ? style.colorScheme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    style.colorScheme = isDark ? 'light' : 'dark';
  }),
};

function control(label: string, key: string, act: () => unknown): HTMLButtonElement {
  const made = button(label, () => {
    act();
    draw();
  });
  shortcuts.set(key, Object.assign(made, { title: `Shortcut: ${key}`, ariaKeyShortcuts: key }));
  return made;
}

function switchTo(next: Timeline | States): void {
  view = next;
  draw();
  next.element.querySelector<HTMLElement>('.list')?.focus();
}

function showEvent(row: Row): void {
  switchTo(timeline);
  timeline.select(row);
}

function describeSource(): string {
  if (opened) return opened.name;
  if (live.paused) return 'Paused. New events are kept.';
  if (connection !== 'open') return CONNECTIONS[connection];
  if (!live.current) return 'Waiting for an app';
  return live.current.ended ? 'The session has ended' : CONNECTIONS.open;
}

function draw(): void {
  clearTimeout(redraw);
  redraw = undefined;
  const session = shown();
  const { skipped } = opened?.sessions ?? live;
  fill(source, describeSource(), skipped > 0 && ` (${count(skipped, 'unreadable line')} skipped)`);
  controls.timeline.ariaPressed = String(view === timeline);
  controls.states.ariaPressed = String(view === states);
  controls.pause.textContent = live.paused ? 'Resume' : 'Pause';
  controls.pause.hidden = Boolean(opened);
  controls.back.hidden = !opened;
  controls.export.disabled = content.hidden = !session;
  welcome.hidden = Boolean(session);
  for (const one of [timeline, states]) one.element.hidden = one !== view;
  if (!session) return;
  stuck.show(session);
  view.show(session);
}

function tell(text: string): void {
  notice.hidden = !text;
  fill(
    notice,
    text,
    button('Dismiss', () => tell('')),
  );
}

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    const { lines, warnings } = await readFile(file);
    opened = { name: file.name, sessions: new Sessions() };
    opened.sessions.add(lines);
    tell(warnings.join(' '));
    draw();
  } catch (error) {
    tell(error instanceof Error ? error.message : String(error));
  }
  picker.value = '';
}

picker.onchange = () => void openFile(picker.files?.[0]);
addEventListener('dragover', (event) => {
  event.preventDefault();
  document.body.classList.add('dropping');
});
addEventListener('dragleave', () => document.body.classList.remove('dropping'));
addEventListener('drop', (event) => {
  event.preventDefault();
  document.body.classList.remove('dropping');
  void openFile(event.dataTransfer?.files[0]);
});
addEventListener('hashchange', () => location.reload());
addEventListener('keydown', (event) => {
  const isTyping = event.target === timeline.search || event.target instanceof HTMLSelectElement;
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  const target = shortcuts.get(event.key);
  if (target && !target.hidden) target.click();
  if (event.key === 'Escape' && view === timeline) timeline.select(undefined);
  if (event.key !== '/') return;
  event.preventDefault();
  switchTo(timeline);
  timeline.search.focus();
});

const sheet = new CSSStyleSheet();
sheet.replaceSync(STYLE);
document.adoptedStyleSheets = [sheet];
const { timeline: first, states: second, ...actions } = controls;
const title = h('h1', '', 'EventHub ', h('span', '', 'inspector'));
const header = h('header', 'bar', title, first, second, source, ...Object.values(actions), picker);
document.body.replaceChildren(header, notice, welcome, content);
draw();

followFeed(
  new URLSearchParams(location.hash.slice(1)).get('key') ?? '',
  (lines) => {
    live.add(lines);
    if (!opened && !live.paused) redraw ??= setTimeout(draw, REDRAW_MS);
  },
  (next) => {
    connection = next;
    draw();
  },
);
