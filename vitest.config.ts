import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

const sourceOf = (built) =>
  fileURLToPath(new URL(built.replace('./dist/', './').replace(/\.js$/, '.ts'), import.meta.url));

// Tests import the package by name, as users do, and get the source behind each entry.
export const alias = Object.entries({ ...manifest.exports, ...manifest.imports })
  .filter(([, target]) => typeof target === 'object')
  .map(([entry, target]) => ({
    find: new RegExp(`^${entry.replace(/^\./, manifest.name)}$`),
    replacement: sourceOf(target.node ?? target.default),
  }));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/{mutation,package,platforms}/**'],
    testTimeout: 60_000,
    // Many tests wait on child processes and sockets, and the default would leave one of two cores idle.
    maxWorkers: '100%',
  },
});
