// What the server holds: the newest part of one session. Each page reads it at its own pace, so a slow
// page costs no memory, and a long history cannot overrun one as it would an EventStream.

import type { ServerResponse } from 'node:http';
import type { RecordingHeader } from '../../../core/recording/index.js';

const MESSAGE_CHARACTERS = 256_000;

interface Page {
  readonly response: ServerResponse;
  /** The place of its next message; before `#first` when it must start afresh. */
  next: number;
}

const messageOf = (lines: readonly string[]): string => `data: [${lines.join(',')}]\n\n`;

export class SessionLog {
  readonly #maxCharacters: number;
  readonly #pages = new Set<Page>();
  readonly #messages = new Map<number, string>();
  #header: RecordingHeader | undefined;
  #first = 0;
  #characters = 0;

  constructor(maxCharacters: number) {
    this.#maxCharacters = maxCharacters;
  }

  get header(): RecordingHeader | undefined {
    return this.#header;
  }

  /** Forgets the session before. */
  begin(header: RecordingHeader): void {
    this.#header = header;
    this.#first += this.#messages.size + 1;
    this.#messages.clear();
    this.#characters = 0;
    this.#feedPages();
  }

  append(entries: readonly string[]): void {
    let lines: string[] = [];
    let size = 0;
    for (const [at, entry] of entries.entries()) {
      lines.push(entry);
      size += entry.length;
      if (size < MESSAGE_CHARACTERS && at < entries.length - 1) continue;
      this.#keep(messageOf(lines));
      lines = [];
      size = 0;
    }
    this.#feedPages();
  }

  /** Sends all that is held as server-sent events, and then all that comes. */
  follow(response: ServerResponse): void {
    const page = { response, next: -1 };
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
    response.on('drain', () => this.#feed(page)).once('close', () => this.#pages.delete(page));
    this.#pages.add(page);
    this.#feed(page);
  }

  #keep(message: string): void {
    this.#messages.set(this.#first + this.#messages.size, message);
    this.#characters += message.length;
    while (this.#characters > this.#maxCharacters) {
      this.#characters -= this.#messages.get(this.#first)?.length ?? 0;
      this.#messages.delete(this.#first++);
      this.#header &&= { ...this.#header, midRun: true };
    }
  }

  #feedPages(): void {
    for (const page of this.#pages) this.#feed(page);
  }

  #feed(page: Page): void {
    const { response } = page;
    if (!this.#header || response.writableNeedDrain) return;
    if (page.next < this.#first) {
      page.next = this.#first;
      response.write(messageOf([JSON.stringify(this.#header)]));
    }
    while (this.#messages.has(page.next)) if (!response.write(this.#messages.get(page.next++))) return;
  }
}
