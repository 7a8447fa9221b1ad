// Spreads a resource's content into the texts that a reviewer reads: its fields, and each piece of code.

import { isRecord } from '../../../core/toolkit/index.js';

export type Language = 'fields' | 'javascript' | 'html' | 'text';

export interface Part {
  readonly language: Language;
  readonly text: string;
}

/** A resource or a component, as `contentJson` writes it. */
interface Body {
  readonly name: string;
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly delegate_descriptor_id?: string | null;
  readonly configuration?: unknown;
  readonly associations?: { readonly rule_components: readonly Body[] };
}

const CODE_KEY = /(^|\.)(source|customSetup|code|script|onBefore\w+)$/;
const ROLE = /::(event|condition|action)s::/;
const ROLES = ['event', 'condition', 'action', 'component'];

/** Every value that has no members, by its path. */
export function leavesOf(value: unknown, path: string): [path: string, value: unknown][] {
  const members =
    Array.isArray(value) || isRecord(value)
      ? Object.entries<unknown>(value as object & Record<string, unknown>)
      : [];
  if (members.length === 0) return [[path, value]];
  return members.flatMap(([key, member]) => {
    if (Array.isArray(value)) return leavesOf(member, `${path}[${key}]`);
    return leavesOf(member, /^[\w$-]+$/.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`);
  });
}

function languageOf(body: Body, path: string, value: unknown): Language {
  if (typeof value !== 'string' || value === '') return 'fields';
  if (!CODE_KEY.test(path)) return value.includes('\n') ? 'text' : 'fields';
  if (!body.delegate_descriptor_id?.endsWith('::custom-code') && !/[\n;(]/.test(value)) return 'fields';
  return isRecord(body.configuration) && body.configuration.language === 'html' ? 'html' : 'javascript';
}

function addBody(parts: Map<string, Part>, title: string, body: Body): void {
  const { name, attributes, delegate_descriptor_id: type, configuration } = body;
  const settings = leavesOf(configuration, 'settings').filter(
    ([path, value]) => path !== 'settings' || (value !== undefined && !isRecord(value)),
  );
  const fields = [
    ...Object.entries({ name, ...(type && { type }), ...attributes }),
    ...settings.filter(([path, value]) => languageOf(body, path, value) === 'fields'),
  ];
  const text = fields.map(([path, value]) => `${path}: ${JSON.stringify(value)}`).join('\n');
  parts.set(title, { language: 'fields', text });
  for (const [path, value] of settings) {
    const language = languageOf(body, path, value);
    if (language !== 'fields')
      parts.set(title ? `${title} › ${path}` : path, { language, text: value as string });
  }
}

const roleOf = (body: Body): string => ROLE.exec(body.delegate_descriptor_id ?? '')?.[1] ?? 'component';

/** By title. Components have no lasting id, so role and name stand for one. */
export function partsOf(contentJson: string): Map<string, Part> {
  const parts = new Map<string, Part>();
  if (contentJson === '') return parts;
  const body = JSON.parse(contentJson) as Body;
  addBody(parts, '', body);
  for (const role of ROLES) {
    for (const component of body.associations?.rule_components.filter((it) => roleOf(it) === role) ?? []) {
      const first = `${role} ${JSON.stringify(component.name)}`;
      let title = first;
      for (let count = 2; parts.has(title); count++) title = `${first} (${count})`;
      addBody(parts, title, component);
    }
  }
  return parts;
}
