import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';

/**
 * Adapts a fetch handler for `listen` or `http.createServer`. Bodies are streamed both ways.
 * The handler sees the origin `http://localhost`, whatever the `Host` header claims. If it throws, the reply is 500.
 */
export function nodeListener(handler: (request: Request) => Response | Promise<Response>): RequestListener {
  const serve = async (incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> => {
    const request = requestFrom(incoming);
    const response = request ? await handler(request) : new Response(null, { status: 400 });
    outgoing.writeHead(response.status, [...response.headers].flat());
    if (response.body) await pipeline(response.body, outgoing);
    else outgoing.end();
  };

  return (incoming, outgoing) => {
    // What the handler left unread is dropped. Cutting the connection could lose the reply too.
    outgoing.once('finish', () => incoming.removeAllListeners('data').resume());
    serve(incoming, outgoing).catch(() => {
      if (outgoing.headersSent) outgoing.destroy();
      else outgoing.writeHead(500).end();
    });
  };
}

/** Nothing for what HTTP allows and `Request` does not, such as `TRACE` or a target of `*`. */
function requestFrom(incoming: IncomingMessage): Request | undefined {
  const { method, url = '', headersDistinct } = incoming;
  if (!url.startsWith('/')) return undefined;
  try {
    return new Request(`http://localhost${url}`, {
      method,
      headers: Object.entries(headersDistinct).flatMap(([name, values = []]) =>
        values.map((value) => [name, value]),
      ),
      body: method === 'GET' || method === 'HEAD' ? undefined : bodyOf(incoming),
      duplex: 'half',
    });
  } catch {
    return undefined;
  }
}

// `Readable.toWeb` destroys the socket when its reader gives up, and then no 413 can be sent.
function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  let wanted = true;
  return new ReadableStream({
    start(controller) {
      incoming.on('data', (chunk: Buffer) => {
        if (!wanted) return;
        incoming.pause();
        controller.enqueue(chunk);
      });
      incoming.once('end', () => {
        if (wanted) controller.close();
      });
      incoming.once('error', (error) => controller.error(error));
    },
    pull() {
      incoming.resume();
    },
    cancel() {
      wanted = false;
      incoming.resume();
    },
  });
}
