// Strings among the children become text, never markup.

export type Child = Node | string | false | null | undefined;

const present = (children: Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => Boolean(child));

/** `properties` may be just a class name. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: string | Partial<HTMLElementTagNameMap[K]>,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const created = document.createElement(tag);
  Object.assign(created, typeof properties === 'string' ? { className: properties } : properties);
  created.append(...present(children));
  return created;
}

export function svg(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: Child[]
): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  created.append(...present(children));
  return created;
}

export const button = (label: string, onclick: () => void, className = ''): HTMLButtonElement =>
  h('button', { type: 'button', className, onclick }, label);

/** Replaces the children only if they differ, so that a live feed takes away no focus or text selection. */
export function fill(parent: Element, ...children: Child[]): void {
  const fresh = h('div', '', ...children);
  const html = fresh.innerHTML;
  if (filled.get(parent) === html) return;
  filled.set(parent, html);
  const focusable = (): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>('button, summary, select')];
  const focused = focusable().findIndex((one) => one === document.activeElement);
  parent.replaceChildren(...fresh.childNodes);
  focusable()[focused]?.focus({ preventScroll: true });
}

const filled = new WeakMap<Element, string>();
