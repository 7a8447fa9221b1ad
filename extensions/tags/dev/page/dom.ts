import type { Line } from '../protocol.js';

export function find<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no #${id}.`);
  return found;
}

/** Strings among the children become text, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export const lineItem = ({ text, tone }: Line): HTMLElement => element('li', { className: tone ?? '' }, text);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The JSON object in a text area, or `null` when it is empty. */
export function readObject(area: HTMLTextAreaElement, label: string): Record<string, unknown> | null {
  let value: unknown;
  try {
    value = JSON.parse(area.value.trim() || 'null');
  } catch (cause) {
    throw new Error(`${label}: not valid JSON. ${messageOf(cause)}`, { cause });
  }
  if (typeof value !== 'object' || Array.isArray(value)) throw new Error(`${label}: write a JSON object.`);
  return value as Record<string, unknown> | null;
}
