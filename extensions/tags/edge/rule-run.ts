// What the components of one rule share for one event, and how a module is called with its settings.

import { HubError } from '../../../core/index.js';
import { messageOf, quote } from '../../../core/toolkit/index.js';
import type { EdgeComponent, EdgeContainer } from './contract.js';
import type { Delegate } from './modules.js';
import { templateOf } from './settings.js';

export interface RuleRun {
  readonly container: EdgeContainer;
  readonly delegateAt: (modulePath: string) => Delegate;
  readonly env: object;
  readonly arc: { readonly ruleStash: Record<string, unknown> };
  readonly utils: object;
  /** Aborts when the rule has been given up. */
  readonly signal: AbortSignal;
}

/** The data elements being resolved, outermost first. Each branch has its own, so reuse is no cycle. */
type Trail = readonly string[];

async function resolveSettings(
  run: RuleRun,
  settings: object | null | undefined,
  trail: Trail,
): Promise<unknown> {
  const { names, fill } = templateOf(settings);
  const values = await Promise.all(names.map((name) => readDataElement(run, name, trail)));
  return fill((name) => values[names.indexOf(name)]);
}

async function readDataElement(run: RuleRun, name: string, trail: Trail): Promise<unknown> {
  const { dataElements = {} } = run.container;
  const element = Object.prototype.hasOwnProperty.call(dataElements, name) ? dataElements[name] : undefined;
  if (!element) {
    throw new HubError(
      'TAGS_DATA_ELEMENT',
      `There is no data element ${quote(name)}. Add it, or fix the name.`,
    );
  }
  if (trail.includes(name)) {
    const cycle = [...trail.slice(trail.indexOf(name)), name].join(' -> ');
    throw new HubError('TAGS_DATA_ELEMENT', `Data elements form a cycle: ${cycle}. Remove one of its links.`);
  }
  let value: unknown;
  try {
    value = await callModule(run, { ...element, name }, [...trail, name]);
  } catch (error) {
    if (error instanceof HubError && error.code === 'TAGS_DATA_ELEMENT') throw error;
    throw new HubError('TAGS_DATA_ELEMENT', `Data element ${quote(name)} failed: ${messageOf(error)}`);
  }
  // A copy, since a module may change what it is given.
  value ??= element.defaultValue == null ? value : JSON.parse(JSON.stringify(element.defaultValue));
  if (typeof value !== 'string') return value;
  const text = element.cleanText ? value.replace(/\s+/g, ' ').trim() : value;
  return element.forceLowerCase ? text.toLowerCase() : text;
}

export async function callModule(
  run: RuleRun,
  component: EdgeComponent,
  trail: Trail = [],
): Promise<unknown> {
  const { extension, call } = run.delegateAt(component.modulePath);
  const [settings, extensionSettings] = await Promise.all([
    resolveSettings(run, component.settings, trail),
    resolveSettings(run, run.container.extensions?.[extension]?.settings, trail),
  ]);
  // A data element that answers after the timeout must not start the action of a rule reported as failed.
  if (run.signal.aborted) return undefined;
  return call({
    arc: run.arc,
    utils: {
      ...run.utils,
      getSettings: () => settings,
      getExtensionSettings: () => extensionSettings,
      getComponent: () => ({ id: component.id, name: component.name }),
      getEnv: () => (extension === 'core' ? run.env : {}),
    },
  });
}
