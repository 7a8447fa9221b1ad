import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../../..', import.meta.url));

// A package can import itself by name, but this folder is a package of its own.
const builtPackage = {
  name: 'built-package',
  setup(bundler) {
    bundler.onResolve({ filter: /^eventhub-runtime(\/|$)/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : bundler.resolve(path, { kind, resolveDir: root, pluginData: true }),
    );
  },
};

/** One script, as an app's bundler would make it. The package's name resolves to `dist/`, through `exports`. */
export async function bundle(entry, options = {}) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(entry)],
    bundle: true,
    write: false,
    platform: 'browser',
    format: 'iife',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [builtPackage],
    ...options,
  });
  return outputFiles[0].text;
}
