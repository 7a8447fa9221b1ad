import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { entries } from '../../scripts/entries.cjs';
import {
  copyProject,
  IMPORT,
  installInEmptyApp,
  lendModules,
  PING,
  run,
  scratch,
  tool,
  writeFiles,
} from './workspace.js';

const folder = scratch();
const app = join(folder, 'app');
const tarball = join(folder, `${manifest.name}-${manifest.version}.tgz`);
const specifiers = entries.map(({ specifier }) => specifier);

const node = (type, code) => run(app, process.execPath, `--input-type=${type}`, '--eval', code);

async function bundleForBrowser(contents, format) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: app },
    bundle: true,
    platform: 'browser',
    format,
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}

beforeAll(async () => {
  const project = join(folder, 'project');
  copyProject(project);
  lendModules(project);
  await run(project, 'npm', 'pack', '--pack-destination', folder);
  await installInEmptyApp(app, tarball);
});

describe('the packed tarball, installed in an empty folder', () => {
  it('answers a request through import', async () => {
    expect(await node('module', IMPORT + PING)).toBe('pong\n');
  });

  it('answers a request through require', async () => {
    const header = `const { Event, EventHub, Extension } = require('eventhub-runtime');`;
    writeFiles(app, { 'ping.cjs': header + PING });
    expect(await run(app, process.execPath, 'ping.cjs')).toBe('pong\n');
  });

  it.each(specifiers)('gives the same values from %s through import and require', async (specifier) => {
    const output = await node(
      'commonjs',
      `const required = require('${specifier}');
       import('${specifier}').then((imported) => console.log(JSON.stringify(
         Object.keys(imported).map((name) => imported[name] === required[name]),
       )));`,
    );
    expect(new Set(JSON.parse(output))).toEqual(new Set([true]));
  });

  it('runs the demo through its binary', async () => {
    expect(await run(app, join(app, 'node_modules/.bin/eventhub'), 'demo')).toMatch(/timed out after/);
  });

  it('holds the built modules of every browser page', () => {
    const project = fileURLToPath(new URL('../..', import.meta.url));
    const modules = ['core', 'extensions', 'samples', 'cli']
      .flatMap((top) => readdirSync(join(project, top), { recursive: true }).map((path) => join(top, path)))
      .filter((path) => /[\\/]page[\\/].*\.ts$/.test(path))
      .map((path) => path.replace(/\.ts$/, '.js'));
    expect(modules).not.toEqual([]);
    const shipped = readdirSync(join(app, 'node_modules', manifest.name, 'dist'), { recursive: true });
    expect(shipped).toEqual(expect.arrayContaining(modules));
  });

  it('holds only the build, and brings no development tool with it', () => {
    const shipped = readdirSync(join(app, 'node_modules', manifest.name));
    expect(shipped.filter((name) => !/^(LICENSE|.*\.md)$/.test(name))).toEqual(['dist', 'package.json']);
    const installed = readdirSync(join(app, 'node_modules'));
    expect(installed.filter((name) => name in manifest.devDependencies)).toEqual([]);
  });

  async function typeCheck(chosen, files, options) {
    const consumer = [
      ...chosen.map(({ specifier }, index) => `export * as entry${index} from '${specifier}';`),
      IMPORT + PING,
      '// @ts-expect-error: the types are real, not `any`',
      'hub.dispatch(42);',
    ].join('\n');
    const compilerOptions = { target: 'es2022', strict: true, noEmit: true, types: [], ...options };
    writeFiles(app, {
      'consumer.mts': consumer,
      'consumer.cts': consumer,
      'tsconfig.json': JSON.stringify({ compilerOptions, files }),
    });
    return run(app, tool('tsc'));
  }

  it.each([
    ['nodenext', ['consumer.mts', 'consumer.cts']],
    ['preserve', ['consumer.mts']],
  ])('type-checks for a strict app that has nothing else, with module %s', async (module, files) => {
    const appEntries = entries.filter(({ shipsInApps }) => shipsInApps);
    expect(await typeCheck(appEntries, files, { module })).toBe('');
  });

  it('type-checks whole for a project that has the types of Node and fast-check', async () => {
    const modules = fileURLToPath(new URL('../../node_modules', import.meta.url));
    const options = {
      module: 'nodenext',
      types: ['node'],
      typeRoots: [join(modules, '@types')],
      paths: { 'fast-check': [join(modules, 'fast-check/lib/fast-check.d.ts')] },
    };
    expect(await typeCheck(entries, ['consumer.mts', 'consumer.cts'], options)).toBe('');
  });

  // esbuild refuses a Node built-in when it bundles for a browser.
  it.each(entries.filter(({ shipsInApps }) => shipsInApps).map(({ specifier }) => specifier))(
    'bundles %s for a browser, with no Node built-in',
    async (specifier) => {
      expect(await bundleForBrowser(`export * from '${specifier}';`, 'esm')).toContain('export {');
    },
  );

  it('refuses to bundle the Node entry for a browser', async () => {
    await expect(bundleForBrowser(`export * from 'eventhub-runtime/node';`, 'esm')).rejects.toThrow(
      /Could not resolve "(node:)?fs/,
    );
  });

  it('answers a request from a bundle that has only timers and a console', async () => {
    const code = await bundleForBrowser(IMPORT + PING, 'iife');
    const printed = await new Promise((log) => {
      runInNewContext(code, { setTimeout, clearTimeout, console: { log, warn: log, error: log } });
    });
    expect(printed).toBe('pong');
  });

  it('satisfies publint', async () => {
    await expect(run(folder, tool('publint'), 'run', tarball, '--strict')).resolves.toContain('publint');
  });

  it('has types that resolve wherever its code does', async () => {
    const report = await run(folder, tool('attw'), tarball, '--profile', 'esm-only', '--no-definitely-typed');
    expect(report).toContain(manifest.name);
  });
});
