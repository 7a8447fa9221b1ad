import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export const APP_ID = 'shop-development';

const CONFIGURATION = { 'global.privacy': 'optedin', 'shop.currency': 'EUR' };

/** Stands in for the host of the app's configuration, on loopback. */
export interface ShopServer {
  readonly url: string;
  /** Until this is called, downloads hang, as on a bad connection. */
  answer(): void;
  close(): Promise<void>;
}

export async function startServer(): Promise<ShopServer> {
  let answer = (): void => undefined;
  const answering = new Promise<void>((resolve) => (answer = resolve));

  const server = createServer((request, response) => {
    if (request.url !== `/${APP_ID}.json`) {
      response.writeHead(404).end();
      return;
    }
    void answering.then(() =>
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(CONFIGURATION)),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    answer,
    close: async () => {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
