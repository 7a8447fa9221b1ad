// The workbench: one component at a time, with its view, its settings and a rule to try them in.
import type { Catalog, Component, Line, Settings } from '../protocol.js';
import { ask } from './api.js';
import { element, find, lineItem, readObject } from './dom.js';
import { selectComponent, showCatalog } from './navigation.js';
import { clearRule, runRule } from './rule-pane.js';
import { type Connection, explain, initInfo, openView } from './view.js';

const stage = find('stage', HTMLElement);
const settingsArea = find('settings', HTMLTextAreaElement);
const verdict = find('verdict', HTMLElement);
const problem = find('problem', HTMLElement);

let catalog: Catalog | undefined;
let current: Component | undefined;
let connection: Connection | undefined;

const report = (...lines: Line[]): void => verdict.replaceChildren(...lines.map(lineItem));
const keyOf = (id: string): string => `${catalog?.name ?? ''}/${id}`;
const saved = (id: string): Settings => JSON.parse(sessionStorage.getItem(keyOf(id)) ?? 'null') as Settings;
const dataElements = (): Record<string, unknown> =>
  readObject(find('elements', HTMLTextAreaElement), 'Data elements') ?? {};

function keep({ id }: Component, settings: Settings): void {
  sessionStorage.setItem(keyOf(id), JSON.stringify(settings));
  if (id === current?.id) settingsArea.value = settings ? JSON.stringify(settings, null, 2) : '';
}

function reportFailure(error: unknown): void {
  // Leaving a view that is still loading is no failure.
  if (error !== 'destroyed') report({ text: explain(error), tone: 'bad' });
}

function show(): void {
  if (!catalog) return;
  connection?.destroy();
  connection = undefined;
  clearRule();
  report();
  current = selectComponent(catalog);
  stage.replaceChildren(element('p', { className: 'hint' }, 'There is no view. Write any settings as JSON.'));
  find('init', HTMLButtonElement).disabled = !current?.viewUrl;
  if (!current) return;
  const settings = saved(current.id);
  keep(current, settings);
  if (!current.viewUrl) return;
  const info = initInfo(current, settings, saved('configuration'));
  report({ text: 'Loading the view…' });
  connection = openView(stage, current.viewUrl, { platform: catalog.platform, info, dataElements });
  connection.promise.then(() => report({ text: 'The view is ready.' }), reportFailure);
}

/** Takes the settings from the view if there is one, keeps them, and says what is wrong with them. */
async function collect(component: Component, validate: boolean): Promise<Settings> {
  const view = await connection?.promise;
  const lines: Line[] = [];
  if (view && validate) {
    const valid = await view.validate();
    lines.push({ text: `The view says: ${valid ? 'valid' : 'not valid'}.`, tone: valid ? 'good' : 'bad' });
  }
  const settings = view ? await view.getSettings() : readObject(settingsArea, 'Settings');
  keep(component, settings);
  const errors = await ask<string[]>('/api/check', { id: component.id, settings });
  if (errors.length === 0) lines.push({ text: 'The settings match the schema.', tone: 'good' });
  report(...lines, ...errors.map((error): Line => ({ text: `Schema: ${error}`, tone: 'bad' })));
  return settings;
}

function onClick(id: string, action: (component: Component) => Promise<unknown>): void {
  find(id, HTMLButtonElement).addEventListener('click', () => {
    if (current) action(current).catch(reportFailure);
  });
}

onClick('get', (component) => collect(component, false));
onClick('validate', (component) => collect(component, true));
onClick('init', async (component) => {
  const settings = readObject(settingsArea, 'Settings');
  keep(component, settings);
  await (await connection?.promise)?.init(initInfo(component, settings, saved('configuration')));
  report({ text: 'The view was given these settings.' });
});
onClick('run', async (component) => {
  clearRule();
  await runRule({
    id: component.id,
    settings: await collect(component, true),
    extensionSettings: saved('configuration'),
    dataElements: dataElements(),
    event: readObject(find('event', HTMLTextAreaElement), 'Event') ?? {},
  });
});

async function load(): Promise<void> {
  try {
    catalog = await ask<Catalog>('/api/catalog');
    problem.textContent = '';
    showCatalog(catalog);
    show();
  } catch (error) {
    problem.textContent = explain(error);
  }
}

addEventListener('hashchange', show);
find('skip', HTMLButtonElement).addEventListener('click', () => find('title', HTMLElement).focus());
const changes = new EventSource('/api/changes');
changes.onopen = changes.onmessage = () => void load();
changes.onerror = () => {
  problem.textContent = 'The server does not answer. Start "eventhub ext dev" again.';
};
