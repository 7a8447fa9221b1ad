import type { ServerResponse } from 'node:http';

const MAX_UNSENT_BYTES = 8 * 1024 * 1024;

/** Server-sent events, for every page that has an `EventSource` open. */
export class EventStream {
  readonly #pages = new Set<ServerResponse>();

  /** Keeps `response` open, and sends it events until the page leaves. */
  add(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
    this.#pages.add(response);
    response.once('close', () => this.#pages.delete(response));
  }

  /** Sends `data` as one JSON message. A page that has fallen 8 MiB behind is cut off, and reconnects. */
  send(data: object): void {
    const message = `data: ${JSON.stringify(data)}\n\n`;
    for (const page of this.#pages) {
      if (page.writableLength > MAX_UNSENT_BYTES) page.destroy();
      else page.write(message);
    }
  }
}
