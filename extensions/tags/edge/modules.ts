// Loads a container's CommonJS modules, each once and only when it is used.

import { HubError } from '../../../core/index.js';
import type { EdgeContainer } from './contract.js';

type Script = (this: unknown, module: object, exports: unknown, require: (path: string) => unknown) => void;

/** A module's function, with the extension that it belongs to. */
export interface Delegate {
  readonly extension: string;
  readonly call: (context: object) => unknown;
}

function resolve(from: string, path: string): string {
  if (!/^\.\.?\//.test(path)) {
    throw new HubError('TAGS_MODULE_NOT_FOUND', `Cannot resolve module "${path}". Use a relative path.`);
  }
  const parts = from.split('/').slice(0, -1);
  for (const part of (path.endsWith('.js') ? path : `${path}.js`).split('/')) {
    if (part === '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function createModules(container: EdgeContainer): (modulePath: string) => Delegate {
  const sources = new Map<string, { extension: string; script: Script }>();
  for (const [extension, { modules }] of Object.entries(container.extensions ?? {})) {
    for (const [path, { script }] of Object.entries(modules ?? {})) {
      if (typeof script === 'function') sources.set(path, { extension, script: script as Script });
    }
  }
  const loaded = new Map<string, { extension: string; exports: unknown }>();

  function load(path: string): { extension: string; exports: unknown } {
    const known = loaded.get(path);
    if (known) return known;
    const source = sources.get(path);
    if (!source) {
      throw new HubError('TAGS_MODULE_NOT_FOUND', `Module ${path} not found. Build with its package.`);
    }
    const module = { extension: source.extension, exports: {} };
    // Listed before it runs, so that a circular require gets the exports so far.
    loaded.set(path, module);
    try {
      source.script.call(module.exports, module, module.exports, (to) => load(resolve(path, to)).exports);
    } catch (error) {
      loaded.delete(path);
      throw error;
    }
    return module;
  }

  return (path) => {
    const { extension, exports } = load(path);
    const compiled = exports as { __esModule?: boolean; default?: unknown } | null | undefined;
    const call = compiled?.__esModule ? compiled.default : exports;
    if (typeof call === 'function') return { extension, call: call as Delegate['call'] };
    throw new HubError('TAGS_INVALID_MODULE', `Module ${path} must export a function.`);
  };
}
