// Adobe's bridge, served from the installed package so that views work offline.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

const bridge = createRequire(createRequire(import.meta.url).resolve('@adobe/reactor-bridge/package.json'));
const read = (path: string): Promise<string> => readFile(bridge.resolve(path), 'utf8');

const HOSTED_LOADER =
  /(?:https?:)?\/\/assets\.adobedtm\.com\/activation\/reactor\/extensionbridge\/extensionbridge(?:\.min)?\.js/g;

export const LOADER_PATH = '/.workbench/extensionbridge.min.js';
export const CHILD_PATH = '/extensionbridge/extensionbridge-child.js';

export const loaderScript = (): Promise<string> => read('./dist/extensionbridge.min.js');
export const childScript = (): Promise<string> => read('./dist/extensionbridge-child.js');
export const withLocalBridge = (html: string): string => html.replace(HOSTED_LOADER, LOADER_PATH);

/** The parent half is published for bundlers. Its only imports are Penpal's, which has a browser build. */
export async function parentModule(): Promise<string> {
  const [penpal, parent] = await Promise.all([read('penpal/dist/penpal.js'), read('./lib/parent.js')]);
  const imports = 'const { connectToChild, ERR_CONNECTION_TIMEOUT } = Penpal;';
  return [penpal, imports, parent.replace(/^import .*$/gm, '')].join(';\n');
}
