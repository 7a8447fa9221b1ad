import type { Services } from './boot.js';
import type { Bag } from './page.js';
import type { RuleRunner } from './rule-runner.js';

/** Hands each event module its trigger, then runs the rules that were triggered meanwhile. */
export function setUpEvents({ container, log, modules, prepare }: Services, runner: RuleRunner): void {
  const deprecatedType = {
    get(this: Bag): unknown {
      log.deprecated('event.type', 'event.$type');
      return this.$type;
    },
  };

  // The payload may come from another frame, which has its own Object.prototype.
  function isPlain(value: object): boolean {
    const prototype = Object.getPrototypeOf(value) as object | null;
    return prototype === Object.prototype || !prototype || Object.hasOwn(prototype, 'isPrototypeOf');
  }

  function eventFrom(payload: unknown): Bag {
    if (!payload) return {};
    if (typeof payload !== 'object' && typeof payload !== 'function') return { detail: payload };
    // A spread copy is much slower to add properties to.
    return (isPlain(payload) || !Object.isExtensible(payload) ? Object.assign({}, payload) : payload) as Bag;
  }

  const pairs = (container.rules ?? []).flatMap((rule) => {
    const fire = runner(rule);
    return (rule.events ?? []).map((component) => ({ rule, fire, component }));
  });
  pairs.sort((a, b) => Number(a.component.ruleOrder) - Number(b.component.ruleOrder));

  let held: (() => void)[] | undefined = [];
  for (const { rule, fire, component } of pairs) {
    const module = modules.registry.get(component.modulePath);
    const type = [module?.extension, module?.definition.name].join('.');
    const summary = { id: rule.id, name: rule.name };
    const trigger = (payload?: unknown): void => {
      const event = eventFrom(payload);
      event.$type = type;
      event.$rule = summary;
      if (!Object.hasOwn(event, 'type')) Object.defineProperty(event, 'type', deprecatedType);
      if (held) held.push(fire.bind(undefined, event));
      else fire(event);
    };
    try {
      modules.delegate(component.modulePath)(prepare(component.settings ?? {})(), trigger);
    } catch (error) {
      log.error(`Failed to set up ${component.modulePath} for rule "${rule.name}".`, error);
    }
  }

  const waiting = held;
  held = undefined;
  for (const fire of waiting) fire();
}
