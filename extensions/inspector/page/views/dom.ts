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

const filled = new WeakMap<Element, string>();

/** Changes only what differs, so that a live feed takes away no focus, click, selection or opened section. */
export function fill(parent: Element, ...children: Child[]): void {
  const fresh = h('div', '', ...children);
  const html = fresh.innerHTML;
  if (filled.get(parent) !== html) patchChildren(parent, fresh);
  filled.set(parent, html);
}

function patchChildren(parent: Element, fresh: Element): void {
  const [olds, news] = [[...parent.childNodes], [...fresh.childNodes]];
  for (const extra of olds.slice(news.length)) extra.remove();
  for (const [at, next] of news.entries()) {
    const old = olds[at];
    if (!old) parent.append(next);
    else if (old.nodeName !== next.nodeName) old.replaceWith(next);
    else if (old instanceof Element && next instanceof Element) patch(old, next);
    else if (old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
  }
}

function patch(old: Element, next: Element): void {
  for (const name of old.getAttributeNames()) {
    if (name !== 'open' && !next.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of Array.from(next.attributes)) old.setAttribute(name, value);
  if (old instanceof HTMLElement && next instanceof HTMLElement) old.onclick = next.onclick;
  patchChildren(old, next);
}
