// What `inspect` and `demo --inspect` share.

import type { InspectorServer } from '../extensions/inspector/server/index.js';
import { openBrowser } from './open-browser.js';
import { print } from './output.js';

export interface InspectorFlags {
  readonly port?: number;
  readonly open: boolean;
}

/** Starts the server, prints its address and opens it. */
export async function showInspector(
  { port, open }: InspectorFlags,
  recording?: string,
): Promise<InspectorServer> {
  const { startInspector } = await import('../extensions/inspector/server/index.js');
  const { EVENTHUB_INSPECTOR_KEY: key = '' } = process.env;
  const server = await startInspector({ port, recording, key: key === '' ? undefined : key });
  for (const warning of server.warnings) process.stderr.write(`warning: ${warning}\n`);
  print(`Inspector: ${server.url}`);
  if (open) openBrowser(server.url);
  return server;
}

/** Resolves at Ctrl+C, or when the process is asked to end. */
export function interrupted(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, resolve);
  });
}
