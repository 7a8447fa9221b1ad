// The workbench's origin: our page and its endpoints. No code from the package is ever served here.
import type { IncomingMessage } from 'node:http';
import { fileURLToPath } from 'node:url';
import { HubError } from '../../../core/index.js';
import { EventStream, listen, localHandler, send, sendFile } from '../../../core/node/index.js';
import type { LoopbackServer } from '../../../core/node/index.js';
import { isRecord, parseJson } from '../../../core/toolkit/index.js';
import { loadPackage } from '../build/index.js';
import { CHILD_PATH, childScript, parentModule } from './bridge.js';
import { catalogOf, schemaErrors } from './catalog.js';
import { runOnEdge } from './edge-trial.js';
import { WORKBENCH } from './markup.js';
import type { Trial, TrialStart } from './protocol.js';
import { STYLE } from './style.js';
import { containerFor } from './trial-container.js';
import { ViewsOrigin } from './views-origin.js';
import { watch } from './watch.js';

const PAGE_FOLDER = fileURLToPath(new URL('page', import.meta.url));
const MAX_REQUEST_BYTES = 4 * 1024 * 1024;

/** Options of {@link startDevServer}. */
export interface DevServerOptions {
  /** The page's port. The default is any free one, which the views always get. */
  readonly port?: number;
}

async function readTrial(request: IncomingMessage): Promise<Trial> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
  }
  if (size > MAX_REQUEST_BYTES) {
    throw new HubError('INVALID_ARGUMENT', 'Settings and sample data may take 4 MiB at most. Shorten them.');
  }
  const body = parseJson(Buffer.concat(chunks).toString());
  if (!isRecord(body) || typeof body.id !== 'string') {
    throw new HubError('INVALID_ARGUMENT', 'Send a JSON object with the "id" of a component.');
  }
  return { settings: null, extensionSettings: null, dataElements: {}, event: {}, ...body, id: body.id };
}

/**
 * Serves, on loopback, a page where the views of the extension at `path` (a folder or a zip) can be
 * used and their settings tried in a rule. The extension's code runs with the caller's rights.
 *
 * @throws What `loadPackage` throws for a bad package, or `LISTEN_FAILED`.
 */
export async function startDevServer(path: string, options: DevServerOptions = {}): Promise<LoopbackServer> {
  let loaded = loadPackage(path);
  await loaded;
  const changes = new EventStream();
  const origin = new ViewsOrigin(() => loaded, PAGE_FOLDER);
  const views = await listen(origin.listener);

  async function run(trial: Trial, workbench: string): Promise<TrialStart> {
    const { manifest } = await loaded;
    const { container, kind } = containerFor(manifest, trial);
    const input = { container, packages: [path] };
    if (manifest.platform === 'edge') return { lines: await runOnEdge({ input, trial, kind }) };
    const { lines, framePath } = await origin.host(input, { ...trial, kind, workbench });
    return { lines, frameUrl: views.url + framePath };
  }

  const listener = localHandler(async (request, response, url) => {
    const json = (value: object): void => send(response, '.json', JSON.stringify(value));
    switch (`${request.method ?? ''} ${url.pathname}`) {
      case 'GET /':
        response.setHeader(
          'content-security-policy',
          `default-src 'self'; img-src data:; frame-src ${views.url}; frame-ancestors 'none'; base-uri 'none'`,
        );
        return send(response, '.html', WORKBENCH);
      case 'GET /style.css':
        return send(response, '.css', STYLE);
      case 'GET /bridge.js':
        return send(response, '.js', await parentModule());
      case `GET ${CHILD_PATH}`:
        // A view's loader fetches this from the origin of the page around it.
        response.setHeader('cross-origin-resource-policy', 'cross-origin');
        return send(response, '.js', await childScript());
      case 'GET /api/changes':
        return changes.add(response);
      case 'GET /api/catalog':
        return json(catalogOf((await loaded).manifest, views.url));
      case 'POST /api/check':
        return json(schemaErrors((await loaded).manifest, await readTrial(request)));
      case 'POST /api/run':
        return json(await run(await readTrial(request), url.origin));
      default:
        return sendFile(response, PAGE_FOLDER, url.pathname.replace(/^\/page\//, ''));
    }
  });

  const page = await listen(listener, options.port).catch(async (error: unknown) => {
    await views.close();
    throw error;
  });
  const stopWatching = await watch(path, () => {
    loaded = loadPackage(path);
    // A package that no longer loads is news too: the page asks, and shows why.
    const announce = (): void => changes.send({ changed: true });
    loaded.then(announce, announce);
  });
  return {
    url: page.url,
    async close() {
      stopWatching();
      await Promise.all([page.close(), views.close()]);
    },
  };
}
