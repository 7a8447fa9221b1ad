import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Where a package of test/platforms/package.json is, or how to get it. */
export function resolveTool(name) {
  try {
    return require.resolve(name);
  } catch (cause) {
    throw new Error(`${name} is missing. Run: npm ci --prefix test/platforms --ignore-scripts`, { cause });
  }
}

export const loadTool = (name) => require(resolveTool(name));
