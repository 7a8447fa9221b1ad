// The second origin, where the package's code runs: its views, and the library of the latest web trial.
import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { posix } from 'node:path';
import { localHandler, send, sendFile } from '../../../core/node/index.js';
import { decodeText } from '../../../core/toolkit/index.js';
import { type BuildInput, buildLibrary, type TagsPackage } from '../build/index.js';
import { LOADER_PATH, loaderScript, withLocalBridge } from './bridge.js';
import { TEST_PAGE } from './markup.js';
import type { Line } from './protocol.js';

const FRAMED_LOCALLY = 'frame-ancestors http://127.0.0.1:* http://localhost:*';
const NO_NETWORK = `default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; ${FRAMED_LOCALLY}`;

export class ViewsOrigin {
  private trialFiles = new Map<string, string>();

  constructor(
    private readonly currentPackage: () => Promise<TagsPackage>,
    private readonly pageFolder: string,
  ) {}

  readonly listener = localHandler(async (_, response, { pathname }) => {
    const path = decodeURIComponent(pathname);
    const trialFile = this.trialFiles.get(path);
    response.setHeader('content-security-policy', trialFile === undefined ? FRAMED_LOCALLY : NO_NETWORK);
    if (trialFile !== undefined) send(response, path, trialFile);
    else if (path === LOADER_PATH) send(response, path, await loaderScript());
    else if (path === '/.workbench/test-page.js') await sendFile(response, this.pageFolder, 'test-page.js');
    else await this.sendView(response, path.slice(1));
  });

  /** Builds a library, and serves it in a test page that follows `plan`, in place of the last one. */
  async host(input: BuildInput, plan: object): Promise<{ lines: Line[]; framePath: string }> {
    const baseUrl = `/.workbench/${randomUUID()}/`;
    const { script, files, warnings } = await buildLibrary({ ...input, baseUrl });
    const all = {
      ...files,
      'index.html': TEST_PAGE,
      'library.js': script,
      'plan.json': JSON.stringify(plan),
    };
    this.trialFiles = new Map(Object.entries(all).map(([name, text]) => [baseUrl + name, text]));
    return { lines: warnings.map((text) => ({ text, tone: 'bad' })), framePath: `${baseUrl}index.html` };
  }

  private async sendView(response: ServerResponse, path: string): Promise<void> {
    const files = await this.currentPackage();
    const { viewBasePath } = files.manifest;
    // Refusing a leading dot covers both `..` and hidden files.
    const allowed = viewBasePath !== undefined && !/(^|[/\\])\./.test(path);
    const bytes = allowed ? await files.read(posix.join(viewBasePath, path)) : undefined;
    if (!bytes) send(response, '.txt', `There is no ${path} in the manifest's viewBasePath.`, 404);
    else send(response, path, path.endsWith('.html') ? withLocalBridge(decodeText(bytes)) : bytes);
  }
}
