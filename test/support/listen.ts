import { listen } from 'eventhub-runtime/node';
import { onTestFinished } from 'vitest';

/** Serves on loopback until the test ends, and gives the origin. */
export async function listenForTest(listener) {
  const server = await listen(listener);
  onTestFinished(() => server.close());
  return server.url;
}
