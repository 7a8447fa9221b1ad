import { ReactorClient } from 'eventhub-runtime/reactor';
import { type DemoProperty, startEmulator } from 'eventhub-runtime/reactor/emulator';

/** Stands in for Adobe Tags: the Reactor emulator, on loopback. */
export interface ShopServer {
  readonly url: string;
  readonly client: ReactorClient;
  /** The app's mobile property. */
  readonly property: DemoProperty;
  /** Until this is called, requests hang, as on a bad connection. */
  answer(): void;
  close(): Promise<void>;
}

export async function startServer(): Promise<ShopServer> {
  let answer = (): void => undefined;
  const answering = new Promise<undefined>((resolve) => (answer = () => resolve(undefined)));
  const emulator = await startEmulator({ seed: 'demo', faults: { intercept: () => answering } });
  const { url, tokenUrl, credentials } = emulator;

  return {
    url,
    client: new ReactorClient({ ...credentials, baseUrl: url, tokenUrl }),
    property: emulator.demo.mobile,
    answer,
    close: () => emulator.close(),
  };
}
