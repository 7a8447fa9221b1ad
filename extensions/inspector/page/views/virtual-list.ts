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
    const { scrollTop, clientHeight, id } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
    const rows = this.#items.slice(first, end).map((item, offset) => {
      const at = first + offset;
      const row = h(
        'div',
        { id: `${id}-${at}`, className: 'row', role: 'option' },
        ...this.#options.cells(item),
      );
      row.ariaSelected = String(at === this.#selected);
      row.ariaPosInSet = String(at + 1);
      row.ariaSetSize = String(this.#items.length);
      return row;
    });
    this.#body.style.paddingTop = `${Math.min(first, this.#items.length) * ROW_HEIGHT}px`;
    this.#body.replaceChildren(...rows);
    this.element.setAttribute('aria-activedescendant', rows[this.#selected - first]?.id ?? '');
  }
}
