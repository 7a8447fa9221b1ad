/** A first-in, first-out ring. `Array#shift` would make draining a long backlog quadratic. */
export class Queue<T> {
  length = 0;
  #slots: (T | undefined)[] = [];
  #head = 0;

  push(item: T): void {
    if (this.length === this.#slots.length) this.#resize(Math.max(16, this.length * 2));
    this.#slots[(this.#head + this.length++) & (this.#slots.length - 1)] = item;
  }

  peek(): T | undefined {
    return this.#slots[this.#head];
  }

  shift(): T | undefined {
    if (!this.length) return undefined;
    const item = this.#slots[this.#head];
    this.#slots[this.#head] = undefined;
    this.#head = (this.#head + 1) & (this.#slots.length - 1);
    // Give back what a large burst took.
    if (--this.length === 0 && this.#slots.length > 1024) this.clear();
    return item;
  }

  clear(): void {
    this.#slots = [];
    this.#head = this.length = 0;
  }

  #resize(capacity: number): void {
    const slots = new Array<T | undefined>(capacity);
    for (let at = 0; at < this.length; at++) slots[at] = this.#slots[(this.#head + at) % this.length];
    this.#slots = slots;
    this.#head = 0;
  }
}
