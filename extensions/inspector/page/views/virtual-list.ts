// A list box that holds only the rows in view. Its heading scrolls sideways with it.
import { type Child, h } from './dom.js';

export const ROW_HEIGHT = 28;
const SPARE_ROWS = 4;

interface Options<Item> {
  readonly id: string;
  readonly label: string;
  cells(item: Item): Child[];
  onSelect(item: Item): void;
}

export class VirtualList<Item> {
  readonly heading = h('div', { className: 'row heading', ariaHidden: 'true' });
  readonly element: HTMLElement;
  readonly #body = h('div', 'rows');
  readonly #options: Options<Item>;
  /** By position. Scrolling keeps those that stay in view. */
  readonly #drawn = new Map<number, HTMLElement>();
  #items: readonly Item[] = [];
  #selected = -1;

  constructor(options: Options<Item>) {
    this.#options = options;
    const { id, label: ariaLabel } = options;
    this.element = h('div', { id, ariaLabel, className: 'list', role: 'listbox', tabIndex: 0 });
    this.element.append(this.heading, this.#body);
    this.element.onscroll = () => this.#draw();
    this.element.onkeydown = (event) => this.#onKey(event);
    // Not a click: on a live feed, the row is replaced between the press and the release.
    this.#body.onmousedown = (event) => {
      event.preventDefault();
      this.element.focus();
      this.#select(Math.floor((event.clientY - this.#body.getBoundingClientRect().top) / ROW_HEIGHT));
    };
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /** With `follow`, a list that was scrolled to its end stays there. */
  show(items: readonly Item[], selected: Item | undefined, follow = false): void {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    this.#items = items;
    this.#drawn.clear();
    this.#body.replaceChildren();
    this.#selected = selected === undefined ? -1 : items.indexOf(selected);
    this.#body.style.height = `${items.length * ROW_HEIGHT}px`;
    const wasAtEnd = scrollTop + clientHeight >= scrollHeight - ROW_HEIGHT;
    if (follow && wasAtEnd) this.element.scrollTop = this.element.scrollHeight;
    this.#draw();
  }

  reveal(): void {
    if (this.#selected < 0) return;
    const top = this.#selected * ROW_HEIGHT;
    const least = top + 2 * ROW_HEIGHT - this.element.clientHeight;
    this.element.scrollTop = Math.min(top, Math.max(least, this.element.scrollTop));
    this.#draw();
  }

  #select(at: number): void {
    const item = this.#items[Math.max(0, Math.min(this.#items.length - 1, at))];
    if (item !== undefined) this.#options.onSelect(item);
  }

  #onKey(event: KeyboardEvent): void {
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT) - 1;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const inView = Math.ceil(this.element.scrollTop / ROW_HEIGHT);
    this.#select(this.#selected < 0 && Number.isFinite(step) ? inView : this.#selected + step);
  }

  #draw(): void {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
    for (const [at, row] of this.#drawn) {
      if (at >= first && at < end) continue;
      row.remove();
      this.#drawn.delete(at);
    }
    const kept = this.#body.firstChild;
    const firstKept = Math.min(...this.#drawn.keys());
    for (const [offset, item] of this.#items.slice(first, end).entries()) {
      const at = first + offset;
      if (!this.#drawn.has(at)) this.#body.insertBefore(this.#row(item, at), at < firstKept ? kept : null);
    }
    this.element.setAttribute('aria-activedescendant', this.#drawn.get(this.#selected)?.id ?? '');
  }

  #row(item: Item, at: number): HTMLElement {
    const id = `${this.element.id}-${at}`;
    const row = h('div', { id, className: 'row', role: 'option' }, ...this.#options.cells(item));
    row.style.top = `${at * ROW_HEIGHT}px`;
    row.ariaSelected = String(at === this.#selected);
    row.ariaPosInSet = String(at + 1);
    row.ariaSetSize = String(this.#items.length);
    this.#drawn.set(at, row);
    return row;
  }
}
