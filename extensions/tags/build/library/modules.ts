import { posix } from 'node:path';
import { decodeText, quote } from '../../../../core/toolkit/index.js';
import type { TagsPackage } from '../package/load-package.js';
import { insidePath } from '../package/manifest.js';
import { requireInside } from '../package/files.js';
import { type Code, functionOf } from './code.js';

const PARAMETERS = ['module', 'exports', 'require', 'turbine'];

/** The modules of one package that were asked for, with all that they require. */
export class ModuleSet {
  /** By path within the package. */
  readonly modules = new Map<string, Code>();
  /** One sentence for each relative `require` that leads nowhere. */
  readonly unresolved: string[] = [];

  constructor(private readonly from: TagsPackage) {}

  /** @returns Whether the package has such a file. */
  async add(libPath: string): Promise<boolean> {
    const path = requireInside(libPath);
    if (this.modules.has(path)) return true;
    const bytes = await this.from.read(path);
    if (!bytes) return false;
    const subject = `${this.from.manifest.name}/${path}`;
    const code = functionOf(PARAMETERS, decodeText(bytes, subject), subject);
    this.modules.set(path, code);
    for (const request of new Set(code.requires.filter((it) => /^\.\.?\//.test(it)))) {
      // As the engine resolves it: no index.js, JSON or package lookup.
      const target = insidePath(posix.join(posix.dirname(path), request.replace(/(\.js)?$/, '.js')));
      if (target === undefined || !(await this.add(target))) {
        this.unresolved.push(`${quote(subject)} requires ${quote(request)}, which is not in the package.`);
      }
    }
    return true;
  }
}
