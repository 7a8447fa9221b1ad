import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { HubError, messageOf, requireArgument } from '../errors.js';

/** An HTTP server that only this machine can reach. */
export interface LoopbackServer {
  /** Its origin, such as `http://127.0.0.1:49152`. */
  readonly url: string;
  /** Stops it and cuts every open connection. Safe to call twice. */
  close(): Promise<void>;
}

/**
 * Serves HTTP on 127.0.0.1.
 *
 * @param port - 0, the default, takes any free port.
 * @throws `LISTEN_FAILED` when the port is taken or not allowed.
 */
export async function listen(listener: RequestListener, port = 0): Promise<LoopbackServer> {
  requireArgument(
    Number.isInteger(port) && port >= 0 && port <= 65535,
    'The port must be a whole number from 0 to 65535.',
  );
  const server = createServer(listener).listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (cause) {
    throw new HubError(
      'LISTEN_FAILED',
      `Cannot listen on port ${port} (${messageOf(cause)}). Choose another port, or 0 for any free one.`,
      { cause },
    );
  }
  let closed: Promise<void> | undefined;
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      (closed ??= new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      })),
  };
}
