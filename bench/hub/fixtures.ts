import { EventHub, Extension, type ExtensionApi } from 'eventhub-runtime';

export const BATCH = 500;
export const TYPE = 'com.example.bench';
export const SOURCE = 'com.example.source';

export type Payload = Readonly<{ n: number; sku: string; price: number; currency: string; gift: boolean }>;

/** Every contender calls this for every event, inside the timed part. */
export function payload(n: number): Payload {
  return { n, sku: 'A-1001', price: 19.99, currency: 'EUR', gift: (n & 1) === 0 };
}

/** Starts a hub with one extension, `com.example.INDEX`, for each function, which gets its `api`. */
export async function startHub(setUps: readonly ((api: ExtensionApi) => unknown)[]): Promise<EventHub> {
  const hub = new EventHub();
  await hub.registerExtensions(
    setUps.map(
      (setUp, index) =>
        class extends Extension {
          readonly name = `com.example.${index}`;

          override onRegistered(): void {
            setUp(this.api);
          }
        },
    ),
  );
  await hub.idle();
  return hub;
}
