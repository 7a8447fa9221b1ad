// Lines that wait to be sent, in batches. Past its limit it drops the oldest, and counts them.

const BATCH_CHARACTERS = 500_000;
/** With a batch around it and three bytes a character, this still fits in a body. */
const LONGEST_LINE = 2_000_000;

export interface Batch {
  readonly lines: string[];
  characters: number;
}

export class Backlog {
  /** Lines dropped since the owner last set this to 0. */
  lost = 0;
  readonly #batches: Batch[] = [];
  #characters = 0;
  #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get isEmpty(): boolean {
    return this.#batches.length === 0;
  }

  limitTo(characters: number): void {
    this.#limit = characters;
    this.#trim();
  }

  add(line: string): void {
    if (line.length > LONGEST_LINE) {
      this.lost++;
      return;
    }
    let batch = this.#batches[this.#batches.length - 1];
    if (!batch || batch.characters >= BATCH_CHARACTERS)
      this.#batches.push((batch = { lines: [], characters: 0 }));
    batch.lines.push(line);
    batch.characters += line.length;
    this.#characters += line.length;
    this.#trim();
  }

  take(): Batch | undefined {
    const batch = this.#batches.shift();
    this.#characters -= batch?.characters ?? 0;
    return batch;
  }

  #trim(): void {
    while (this.#characters > this.#limit) this.lost += this.take()?.lines.length ?? 0;
  }
}
