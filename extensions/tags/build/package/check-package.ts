// Adobe's schema, and then all that a schema cannot see. Every check runs, so one pass finds every problem.

import { posix } from 'node:path';
import { HubError } from '../../../../core/index.js';
import { isRecord, quote } from '../../../../core/toolkit/index.js';
import { ModuleSet } from '../library/modules.js';
import { MANIFEST, requireInside } from './files.js';
import { openPackage, type PackageSource, type TagsPackage } from './load-package.js';
import { listIn, TYPE_KINDS } from './manifest.js';
import { checkSettings, type Problem, validateManifest, type Verdict } from './schemas.js';

type Fields = Record<string, unknown>;

/** The outcome of {@link checkPackage}. */
export interface PackageVerdict extends Verdict {
  /** What may fail in a page, such as a `require` that leads nowhere. */
  readonly warnings: readonly Problem[];
  /** The files that belong in its zip, sorted. */
  readonly files: readonly string[];
}

const CORE_MODULE =
  /^@adobe\/reactor-(window|document|promise|object-assign|load-script|cookie|query-string)$/;

class Inspection {
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly files = new Set([MANIFEST]);
  private readonly modules: ModuleSet;

  constructor(private readonly opened: TagsPackage) {
    this.modules = new ModuleSet(opened);
  }

  async run(): Promise<void> {
    const { manifest } = this.opened;
    this.errors.push(...validateManifest(manifest).errors);
    await this.views(manifest.viewBasePath);
    await this.file('/iconPath', manifest.iconPath);
    await this.module('/main', manifest.main);
    for (const [at, path] of listIn(manifest.hostedLibFiles).entries())
      await this.file(`/hostedLibFiles/${at}`, path);
    if (isRecord(manifest.configuration)) await this.configurable('/configuration', manifest.configuration);
    for (const kind of [...TYPE_KINDS, 'sharedModules'] as const)
      await this.types(kind, listIn(manifest[kind]));
  }

  private async types(kind: string, types: readonly unknown[]): Promise<void> {
    const names = new Set<unknown>();
    for (const [at, type] of types.entries()) {
      if (!isRecord(type)) continue;
      if (typeof type.name === 'string' && names.has(type.name)) {
        this.fail(`/${kind}/${at}/name`, 'duplicate', `repeats the name ${quote(type.name)}`);
      }
      names.add(type.name);
      await this.module(`/${kind}/${at}/libPath`, type.libPath);
      await this.configurable(`/${kind}/${at}`, type);
    }
  }

  private async configurable(pointer: string, { viewPath, schema, transforms }: Fields): Promise<void> {
    const { viewBasePath, platform } = this.opened.manifest;
    if (typeof viewPath === 'string' && typeof viewBasePath === 'string') {
      await this.file(`${pointer}/viewPath`, posix.join(viewBasePath, viewPath.replace(/[?#].*/s, '')));
    }
    // A mobile schema refers to definitions that only Adobe's servers have.
    if (isRecord(schema) && platform !== 'mobile') {
      await this.attempt(`${pointer}/schema`, () => checkSettings(schema, {}));
    }
    for (const [at, transform] of listIn(transforms).entries()) {
      if (isRecord(transform) && !transform.type)
        this.fail(`${pointer}/transforms/${at}`, 'required', 'needs a "type"');
    }
  }

  private async views(folder: unknown): Promise<void> {
    if (typeof folder !== 'string') return;
    await this.attempt('/viewBasePath', async () => {
      // Dot files are never views, and may be secrets.
      const base = requireInside(folder);
      const paths = (await this.opened.list(base)).filter(
        (path) => !/(^|\/)\./.test(path.slice(base.length)),
      );
      for (const path of paths) this.files.add(path);
      if (paths.length === 0)
        this.fail('/viewBasePath', 'missing', `names ${quote(folder)}, which holds no file`);
    });
  }

  private async file(pointer: string, path: unknown): Promise<void> {
    if (typeof path !== 'string') return;
    await this.attempt(pointer, async () => {
      if (await this.opened.read(path)) this.files.add(requireInside(path));
      else this.absent(pointer, path);
    });
  }

  private async module(pointer: string, path: unknown): Promise<void> {
    if (typeof path !== 'string') return;
    await this.attempt(pointer, async () => {
      const { modules, unresolved } = this.modules;
      const known = modules.size;
      if (!(await this.modules.add(path))) this.absent(pointer, path);
      for (const [file, { requires }] of [...modules].slice(known)) {
        this.files.add(file);
        for (const request of requires.filter((it) => !/^\.\.?\//.test(it) && !CORE_MODULE.test(it))) {
          unresolved.push(
            `${quote(file)} requires ${quote(request)}, which is neither relative nor a core module.`,
          );
        }
      }
      this.warnings.push(
        ...unresolved.splice(0).map((message) => ({ path: pointer, keyword: 'require', message })),
      );
    });
  }

  private async attempt(pointer: string, check: () => unknown): Promise<void> {
    try {
      await check();
    } catch (error) {
      if (!(error instanceof HubError)) throw error;
      this.fail(pointer, error.code.toLowerCase().replaceAll('_', '-'), error.message);
    }
  }

  private absent(pointer: string, path: string): void {
    this.fail(pointer, 'missing', `names ${quote(path)}, which is not in the package`);
  }

  private fail(path: string, keyword: string, message: string): void {
    this.errors.push({ path, keyword, message });
  }
}

/** {@link validateManifest}, and also absent files, repeated names, paths that leave, bad schemas and bad code. */
export async function checkPackage(source: PackageSource): Promise<PackageVerdict> {
  const inspection = new Inspection(await openPackage(source));
  await inspection.run();
  const { errors, warnings, files } = inspection;
  return { valid: errors.length === 0, errors, warnings, files: [...files].sort() };
}

/** @throws `INVALID_PACKAGE`, with a line for each error. */
export function requireValid({ errors }: Verdict): void {
  if (errors.length === 0) return;
  const lines = errors.map(({ path, message }) => `${path || '/'}: ${message}\n`);
  throw new HubError(
    'INVALID_PACKAGE',
    `The package is not valid. Correct these in or beside ${MANIFEST}:\n${lines.join('')}`,
  );
}
