import { listen } from 'eventhub-runtime/node';
import { ReactorClient } from 'eventhub-runtime/reactor';
import { type DemoProperty, startEmulator } from 'eventhub-runtime/reactor/emulator';

/** Stands in, on loopback, for Adobe Tags and for the shop's own back end. */
export interface ShopServer {
  readonly url: string;
  readonly client: ReactorClient;
  /** The app's mobile property. */
  readonly property: DemoProperty;
  /** The back end's address, and the path of the first request that reaches it. */
  readonly backEnd: { readonly url: string; readonly firstRequest: Promise<string> };
  /** Until this is called, requests hang, as on a bad connection. */
  answer(): void;
  close(): Promise<void>;
}

export async function startServer(): Promise<ShopServer> {
  let answer = (): void => undefined;
  const answering = new Promise<undefined>((resolve) => (answer = () => resolve(undefined)));
  const emulator = await startEmulator({ seed: 'demo', faults: { intercept: () => answering } });
  const { url, tokenUrl, credentials } = emulator;

  let receive: (path: string) => void;
  const firstRequest = new Promise<string>((resolve) => (receive = resolve));
  const backEnd = await listen((request, response) => {
    response.writeHead(204).end(() => receive(request.url ?? ''));
  });

  return {
    url,
    client: new ReactorClient({ ...credentials, baseUrl: url, tokenUrl }),
    property: emulator.demo.mobile,
    backEnd: { url: backEnd.url, firstRequest },
    answer,
    async close() {
      await Promise.all([emulator.close(), backEnd.close()]);
    },
  };
}
