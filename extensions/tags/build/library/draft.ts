// The builder's own copy of a container, checked as far as the builder and the engine's start rely on it.

import { HubError } from '../../../../core/index.js';
import { isRecord, printable } from '../../../../core/toolkit/index.js';

type Fields = Record<string, unknown>;

export interface DraftComponent extends Fields {
  modulePath: string;
}

export interface DraftRule extends Fields {
  events?: DraftComponent[];
  conditions?: DraftComponent[];
  actions?: DraftComponent[];
}

export interface Draft extends Fields {
  buildInfo: Fields;
  extensions: Record<string, Fields>;
  dataElements: Record<string, DraftComponent>;
  rules: DraftRule[];
}

export const RULE_PARTS = ['events', 'conditions', 'actions'] as const;
const MAX_DEPTH = 200;

function demand(holds: boolean, path: string, expected: string): asserts holds {
  if (!holds) throw new HubError('INVALID_CONTAINER', printable(`${path} must be ${expected}.`));
}

function recordAt(value: unknown, path: string): Fields {
  demand(isRecord(value), path, 'an object');
  return value;
}

function listAt(value: unknown, path: string): unknown[] {
  demand(Array.isArray(value), path, 'a list');
  return value;
}

function checkComponent(value: unknown, path: string): void {
  demand(typeof recordAt(value, path).modulePath === 'string', `${path}.modulePath`, 'a string');
}

function copyOf(value: unknown, depth: number): unknown {
  demand(depth < MAX_DEPTH, 'container', `JSON, without cycles and under ${MAX_DEPTH} levels deep`);
  demand(!['function', 'bigint', 'symbol'].includes(typeof value), 'container', 'JSON, with code as strings');
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth + 1));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copyOf(member, depth + 1)]));
}

export function draftOf(container: unknown): Draft {
  const draft = recordAt(copyOf(container, 0), 'container');
  demand(
    ['rules', 'dataElements', 'extensions', 'property'].some((key) => key in draft),
    'container',
    'an object with "rules", "dataElements", "extensions" or "property"',
  );
  for (const key of ['buildInfo', 'environment', 'company', 'property', 'extensions', 'dataElements']) {
    recordAt((draft[key] ??= {}), `container.${key}`);
  }
  (draft.property as Fields).settings ??= {};
  for (const [name, extension] of Object.entries(draft.extensions as Fields)) {
    recordAt(extension, `container.extensions.${name}`);
  }
  for (const [name, element] of Object.entries(draft.dataElements as Fields)) {
    checkComponent(element, `container.dataElements.${name}`);
  }
  for (const [at, rule] of listAt((draft.rules ??= []), 'container.rules').entries()) {
    for (const part of RULE_PARTS) {
      const path = `container.rules[${at}].${part}`;
      const components = listAt(recordAt(rule, `container.rules[${at}]`)[part] ?? [], path);
      for (const [index, component] of components.entries()) checkComponent(component, `${path}[${index}]`);
    }
  }
  return draft as Draft;
}
