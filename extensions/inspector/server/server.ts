import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import { listen, localHandler, send, sendFile } from '../../../core/node/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import { hasKey, isForeign } from './access.js';
import { Ingest } from './ingest.js';
import { readRecordingFile } from './lines.js';
import { SessionLog } from './session-log.js';
import { SHELL } from './shell.js';

const PAGE_FOLDER = fileURLToPath(new URL('../page', import.meta.url));

/** Options of {@link startInspector}. */
export interface InspectorServerOptions {
  /** The port on 127.0.0.1. By default, any free one. */
  readonly port?: number;
  /** The path of a recording to show, of up to 100 MB. */
  readonly recording?: string;
  /** Takes the place of a random key, to keep one address across restarts: 16 to 128 of `A-Z a-z 0-9 _ -`. */
  readonly key?: string;
  /** How much of a session is held for pages that open later, newest first: 128,000,000 by default. */
  readonly maxCharacters?: number;
}

/** A running inspector. */
export interface InspectorServer {
  /** The page's address, with the key. `Inspector.with` takes the same one. */
  readonly url: string;
  /** What was left out of the recording, in sentences. */
  readonly warnings: readonly string[];
  /** Stops it. Safe to call twice. */
  close(): Promise<void>;
}

/**
 * Serves the inspector's page on loopback, and passes on to it what an app sends.
 *
 * @throws `LISTEN_FAILED`, or why the recording cannot be read.
 */
export async function startInspector(options: InspectorServerOptions = {}): Promise<InspectorServer> {
  const { port, recording, key = randomBytes(16).toString('hex'), maxCharacters = 128_000_000 } = options;
  requireArgument(
    /^[\w-]{16,128}$/.test(key),
    "The inspector's key must be 16 to 128 letters, digits, hyphens or underscores.",
  );
  requireArgument(maxCharacters >= 1_000_000, 'maxCharacters must be a number, 1,000,000 or more.');
  const log = new SessionLog(maxCharacters);
  const ingest = new Ingest(log);
  const warnings = recording === undefined ? [] : await load(log, recording);

  const guarded = localHandler(async (request, response, url) => {
    const { pathname, searchParams } = url;
    const refuse = (status: number, text: string): void => send(response, '.txt', text, status);
    const method = pathname === '/ingest' ? 'POST' : 'GET';

    if ((pathname === '/ingest' || pathname === '/feed') && !hasKey(url, key)) {
      refuse(403, 'The key is missing or wrong. Use the address that the inspector printed.');
    } else if (pathname === '/ingest' && request.method === 'OPTIONS') response.writeHead(204).end();
    else if (request.method !== method) refuse(405, `Use ${method}.`);
    else if (pathname === '/ingest') await ingest.handle(request, response, searchParams);
    else if (pathname === '/') send(response, '.html', SHELL);
    else if (pathname !== '/feed') await sendFile(response, PAGE_FOLDER, pathname.replace(/^\/page\//, ''));
    else if (isForeign(request)) refuse(403, "Only the inspector's own page may read the feed.");
    else log.follow(response);
  });

  const server = await listen((request, response) => {
    if (request.url?.split('?')[0] === '/ingest') admitAnyOrigin(request, response);
    guarded(request, response);
  }, port);
  return { url: `${server.url}/#key=${key}`, warnings, close: () => server.close() };
}

async function load(log: SessionLog, path: string): Promise<readonly string[]> {
  const { header, entries, warnings } = await readRecordingFile(path);
  log.begin(header);
  log.append(entries);
  return warnings;
}

/** Apps have origins of their own, or none. They need the key and a loopback `Host`, and get no data back. */
function admitAnyOrigin({ headers }: IncomingMessage, response: ServerResponse): void {
  headers.origin = `http://${headers.host ?? ''}`;
  response.setHeader('access-control-allow-origin', '*');
  response.setHeader('access-control-allow-headers', 'content-type');
}
