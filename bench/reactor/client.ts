import { ReactorClient } from 'eventhub-runtime/reactor';
import type { Emulator } from 'eventhub-runtime/reactor/emulator';

/** A client with no token and an empty cache. */
export function coldClient(
  { credentials, url, tokenUrl }: Emulator,
  send: typeof fetch = fetch,
): ReactorClient {
  return new ReactorClient({ ...credentials, baseUrl: url, tokenUrl, rateLimit: false, fetch: send });
}
