import type { ModuleDefinition } from '../container.js';
import type { Bag } from './page.js';

export interface Module {
  readonly extension: string;
  readonly definition: ModuleDefinition;
  readonly turbine: object;
  loaded?: { exports: unknown };
}

export interface Modules {
  readonly registry: Map<string, Module>;
  load(key: string): unknown;
  /** The function that an event, condition, action or data element module exports. */
  delegate(key: string): (settings: unknown, second: unknown) => unknown;
}

export function createModules(core: Map<string, unknown>): Modules {
  const registry = new Map<string, Module>();

  function requireFrom(key: string, request: string): unknown {
    if (core.has(request)) return core.get(request);
    if (!/^\.\.?\//.test(request)) throw new Error(`Cannot resolve module "${request}".`);
    const path = key.split('/').slice(0, -1);
    for (const segment of (request.endsWith('.js') ? request : `${request}.js`).split('/')) {
      if (segment === '..') path.pop();
      else if (segment && segment !== '.') path.push(segment);
    }
    return load(path.join('/'));
  }

  function load(key: string): unknown {
    const module = registry.get(key);
    if (!module) throw new Error(`Module ${key} not found.`);
    if (module.loaded) return module.loaded.exports;

    // Cached before it runs, so that a circular require sees the exports so far.
    const loaded: { exports: unknown } = (module.loaded = { exports: {} });
    try {
      const { exports } = loaded;
      module.definition.script.call(
        exports,
        loaded,
        exports,
        (path) => requireFrom(key, path),
        module.turbine,
      );
    } catch (error) {
      module.loaded = undefined;
      throw error;
    }
    const result = loaded.exports as Bag | null | undefined;
    module.loaded = {
      exports: result?.__esModule && Object.hasOwn(result, 'default') ? result.default : result,
    };
    return module.loaded.exports;
  }

  return {
    registry,
    load,
    delegate(key) {
      const exported = load(key);
      if (typeof exported !== 'function') throw new Error(`Module ${key} did not export a function.`);
      return exported as ReturnType<Modules['delegate']>;
    },
  };
}
