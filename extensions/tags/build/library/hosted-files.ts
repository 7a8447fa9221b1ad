import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { literal } from './literal.js';

/** The files that are served beside a library, by their path under `baseUrl`. */
export class HostedFiles {
  readonly files = new Map<string, string>();
  readonly baseUrl: string;

  constructor(baseUrl: string) {
    this.baseUrl = baseUrl.replace(/(?<=[^/])$/, '/');
  }

  /** Hosts code from a `file` transform, and gives its URL. */
  addScript(code: string): string {
    return this.addByContent(code, () => code);
  }

  /** Hosts code for Core's custom code action, which expects to be called back with it. */
  addCustomCode(code: string): string {
    return this.addByContent(
      `custom code ${code}`,
      (url) => `_satellite.__registerScript(${literal(url)}, ${literal(code)});\n`,
    );
  }

  /** Hosts one of `hostedLibFiles` under its file name and its whole path, as modules ask by either. */
  addLibFile(folderUrl: string, path: string, text: string, minified: boolean): void {
    const relative = folderUrl.startsWith(this.baseUrl) ? folderUrl.slice(this.baseUrl.length) : folderUrl;
    const folder = relative.replace(/^(\w+:)?\/\/[^/]*/, '').replaceAll('\\', '/');
    for (const name of [posix.basename(path), path]) {
      // Joined under a root, so that no `..` in the container's URL survives.
      const file = posix.join('/', folder + name).slice(1);
      this.files.set(minified ? file.replace(/(\.[^./]*)?$/, '.min$1') : file, text);
    }
  }

  /** Named by content, so that a cache never serves an old one. */
  private addByContent(content: string, write: (url: string) => string): string {
    const path = `files/${createHash('sha256').update(content).digest('hex').slice(0, 20)}.js`;
    this.files.set(path, write(this.baseUrl + path));
    return this.baseUrl + path;
  }
}
