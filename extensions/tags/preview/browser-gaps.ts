// What extensions expect of a browser, and jsdom lacks.

import { define, type PageElement, type PageWindow } from './dom.js';

export function fillBrowserGaps(window: PageWindow): void {
  // Nothing is laid out, so every element counts as in view.
  class IntersectionObserver {
    readonly #watched = new Set<PageElement>();
    constructor(private readonly notify: (entries: object[], observer: object) => void) {}
    observe(target: PageElement): void {
      if (this.#watched.has(target)) return;
      this.#watched.add(target);
      window.setTimeout(() => {
        if (this.#watched.has(target))
          this.notify([{ target, isIntersecting: true, intersectionRatio: 1 }], this);
      });
    }
    unobserve(target: PageElement): void {
      this.#watched.delete(target);
    }
    disconnect(): void {
      this.#watched.clear();
    }
  }
  const ignore = (): void => undefined;
  const matchMedia = (media: string): object =>
    Object.assign(new window.EventTarget(), {
      media,
      matches: false,
      addListener: ignore,
      removeListener: ignore,
    });
  define(window, { IntersectionObserver, matchMedia });
  Object.defineProperty(window.HTMLElement.prototype, 'innerText', {
    configurable: true,
    get(this: { textContent: string }): string {
      return this.textContent;
    },
    set(this: { textContent: string }, text: string) {
      this.textContent = text;
    },
  });
}
