import type { Catalog, Component, Kind } from '../protocol.js';
import { element, find } from './dom.js';

const HEADINGS: Record<Kind, string> = {
  configuration: 'Extension',
  events: 'Events',
  conditions: 'Conditions',
  actions: 'Actions',
  dataElements: 'Data elements',
};

/** Names the package, and lists its components as links. */
export function showCatalog({ displayName, name, version, platform, components }: Catalog): void {
  document.title = `${displayName} · views`;
  find('name', HTMLElement).textContent = displayName;
  find('about', HTMLElement).textContent = `${name} ${version} · ${platform}`;
  find('components', HTMLElement).replaceChildren(
    ...Object.entries(HEADINGS).flatMap(([kind, heading]) => {
      const links = components
        .filter((component) => component.kind === kind)
        .map((component) => element('a', { href: `#${component.id}` }, component.displayName));
      return links.length > 0 ? [element('h2', {}, heading), ...links] : [];
    }),
  );
}

/** Marks and returns the component that the address names, or else the first. */
export function selectComponent({ components }: Catalog): Component | undefined {
  const selected = components.find(({ id }) => `#${id}` === location.hash) ?? components[0];
  for (const link of find('components', HTMLElement).querySelectorAll('a')) {
    link.ariaCurrent = link.hash.slice(1) === selected?.id ? 'page' : null;
  }
  find('title', HTMLElement).textContent = selected?.displayName ?? 'This extension has no components yet';
  return selected;
}
