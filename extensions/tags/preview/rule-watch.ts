// Follows the rules of a running library. Monitors say that a component failed, but not why,
// so the modules that rules name are wrapped as the library hands its container to the engine.

import { isRecord, messageOf } from '../../../core/toolkit/index.js';
import type { PageWindow } from './dom.js';
import type { PreviewFiring, PreviewRule } from './report.js';

interface Component {
  readonly modulePath: string;
  readonly negate?: boolean;
}

interface Rule {
  readonly id: string;
  readonly name: string;
  readonly events?: readonly Component[];
  readonly conditions?: readonly Component[];
  readonly actions?: readonly Component[];
}

interface Module {
  script: (module: { exports: unknown }, ...rest: unknown[]) => void;
}

interface LiveContainer {
  readonly rules?: readonly Rule[];
  readonly extensions?: Record<string, { readonly modules?: Record<string, Module> }>;
}

type Delegate = (this: unknown, ...args: unknown[]) => unknown;

export class RuleWatch {
  /** The name of the rule whose condition or action is on the call stack. */
  running: string | undefined;
  #container: LiveContainer = {};
  readonly #firings = new Map<string, PreviewFiring[]>();
  /** By module path: what went wrong in its latest load or call. */
  readonly #faults = new Map<string, string>();
  readonly #waiting = new Map<string, unknown>();

  constructor(private readonly step: () => number) {}

  install(window: PageWindow): void {
    const monitor = {
      ruleTriggered: ({ rule }: { rule: Rule }) => {
        const reason = 'it was still waiting when the visit ended';
        this.#firingsOf(rule).push({ step: this.step(), outcome: 'unfinished', reason });
      },
      ruleCompleted: ({ rule }: { rule: Rule }) => {
        this.#end(rule, { outcome: 'completed' });
      },
      ruleConditionFailed: ({ rule, condition }: { rule: Rule; condition: Component }) => {
        const miss = condition.negate ? 'was met, and is an exception' : 'was not met';
        const reason = this.#blame('condition', rule.conditions, condition, miss);
        this.#end(rule, { outcome: 'condition-failed', reason });
      },
      ruleActionFailed: ({ rule, action }: { rule: Rule; action: Component }) => {
        this.#end(rule, {
          outcome: 'action-failed',
          reason: this.#blame('action', rule.actions, action, 'failed'),
        });
      },
    };
    // The page may bring a `_satellite` and monitors of its own, before or after the library.
    let satellite: unknown;
    Object.defineProperty(window, '_satellite', {
      configurable: true,
      get: () => satellite,
      set: (value: unknown) => {
        if (value !== satellite && isRecord(value)) this.#attach(value, monitor);
        satellite = value;
      },
    });
  }

  #attach(satellite: Record<string, unknown>, monitor: object): void {
    const withOurs = (list: unknown): unknown[] => [
      ...new Set([...(Array.isArray(list) ? (list as unknown[]) : []), monitor]),
    ];
    let monitors = withOurs(satellite._monitors);
    Object.defineProperty(satellite, '_monitors', {
      configurable: true,
      get: () => monitors,
      set: (list: unknown) => {
        monitors = withOurs(list);
      },
    });
    Object.defineProperty(satellite, 'container', {
      configurable: true,
      get: () => this.#container,
      set: (container: LiveContainer) => {
        this.#container = container;
        const components = (container.rules ?? []).flatMap((rule) =>
          [rule.events, rule.conditions, rule.actions].flatMap((list) => list ?? []),
        );
        for (const path of new Set(components.map(({ modulePath }) => modulePath))) this.#wrap(path);
      },
    });
  }

  results(): PreviewRule[] {
    return Array.from(this.#container.rules ?? [], (rule) => {
      const firings = this.#firingsOf(rule);
      const fired = firings.some(({ outcome }) => outcome === 'completed');
      const reasons = [...new Set(firings.map(({ reason }) => reason))].join('; ');
      const why = fired ? {} : { reason: reasons || this.#whyNotTriggered(rule) };
      return { id: rule.id, name: rule.name, fired, ...why, firings };
    });
  }

  #firingsOf({ id, name }: Rule): PreviewFiring[] {
    const key = JSON.stringify([id, name]);
    const firings = this.#firings.get(key) ?? [];
    this.#firings.set(key, firings);
    return firings;
  }

  #end(rule: Rule, ending: Omit<PreviewFiring, 'step'>): void {
    const firings = this.#firingsOf(rule);
    const open = firings.find(({ outcome }) => outcome === 'unfinished');
    if (open) firings[firings.indexOf(open)] = { step: open.step, ...ending };
  }

  #blame(kind: string, list: readonly Component[] = [], component: Component, otherwise: string): string {
    const path = component.modulePath;
    const fault = this.#faults.get(path) ?? (this.#waiting.has(path) ? 'did not finish in time' : otherwise);
    return `${kind} ${list.indexOf(component) + 1} (${path}) ${fault}`;
  }

  #whyNotTriggered({ events = [] }: Rule): string {
    const listed = events.map(
      ({ modulePath: path }) => `event ${path} ${this.#faults.get(path) ?? 'did not occur'}`,
    );
    return `never triggered: ${listed.join('; ') || 'it has no event'}`;
  }

  #wrap(path: string): void {
    const [name = ''] = path.split('/');
    const module = Object.values(this.#container.extensions ?? {}).find(({ modules }) => modules?.[path])
      ?.modules?.[path];
    if (!module) {
      this.#faults.set(path, `is missing: supply a package "${name}" that has this module`);
      return;
    }
    const { script } = module;
    module.script = (loading, ...rest) => {
      try {
        script.call(loading.exports, loading, ...rest);
      } catch (error) {
        this.#faults.set(path, `failed to load: ${messageOf(error)}`);
        throw error;
      }
      const { exports } = loading;
      const delegate = isRecord(exports) && exports.__esModule ? exports.default : exports;
      if (typeof delegate !== 'function') {
        this.#faults.set(path, 'does not export a function');
        return;
      }
      loading.exports = new Proxy(delegate as Delegate, {
        apply: (target, self, args: unknown[]) => this.#call(path, () => target.apply(self, args), args[1]),
      });
    };
  }

  #call(path: string, run: () => unknown, event: unknown): unknown {
    const outer = this.running;
    this.running = (event as { $rule?: Rule } | undefined)?.$rule?.name ?? outer;
    this.#faults.delete(path);
    this.#waiting.delete(path);
    try {
      const result = run();
      if (typeof (result as Partial<Promise<unknown>> | undefined)?.then === 'function') {
        this.#follow(path, result as Promise<unknown>);
      }
      return result;
    } catch (error) {
      this.#faults.set(path, `threw: ${messageOf(error)}`);
      throw error;
    } finally {
      this.running = outer;
    }
  }

  #follow(path: string, promise: Promise<unknown>): void {
    this.#waiting.set(path, promise);
    const settle = (fault?: string): void => {
      if (this.#waiting.get(path) !== promise) return;
      this.#waiting.delete(path);
      if (fault !== undefined) this.#faults.set(path, fault);
    };
    promise.then(
      () => {
        settle();
      },
      (error: unknown) => {
        settle(`was rejected: ${messageOf(error)}`);
      },
    );
  }
}
