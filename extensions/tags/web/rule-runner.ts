import type { Rule, RuleComponent } from '../container.js';
import type { Services } from './boot.js';
import type { MonitorCall, MonitorEvent } from './page.js';
import type { Fill } from './tokens.js';

/** Prepares a rule, and gives the function that fires it. */
export type RuleRunner = (rule: Rule) => (event: object) => void;

interface Step {
  readonly component: RuleComponent;
  readonly isCondition: boolean;
  readonly fill: Fill;
}

export function createRuleRunner({ page, container, log, modules, prepare }: Services): RuleRunner {
  const sequencing = container.property?.settings?.ruleComponentSequencingEnabled;
  let queue: Promise<unknown> = Promise.resolve();

  function notify(call: MonitorCall, event: MonitorEvent): void {
    const monitors = page._satellite?._monitors;
    if (!Array.isArray(monitors)) return;
    for (const monitor of monitors) {
      try {
        monitor[call]?.(event);
      } catch (error) {
        log.error(`A monitor failed in ${call}.`, error);
      }
    }
  }

  const isThenable = (value: unknown): value is PromiseLike<unknown> =>
    typeof value === 'object' && typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';

  const passes = ({ isCondition, component }: Step, result: unknown): boolean =>
    !isCondition || !result === Boolean(component.negate);

  function call({ component, fill }: Step, event: object): unknown {
    return modules.delegate(component.modulePath)(fill(event), event);
  }

  function label({ component: { modulePath } }: Step, rule: Rule): string {
    return `"${modules.registry.get(modulePath)?.definition.displayName ?? modulePath}" of rule "${rule.name}"`;
  }

  function stop(rule: Rule, step: Step, failure?: { error: unknown }): void {
    if (failure) log.error(`Failed to run ${label(step, rule)}.`, failure.error);
    else if (log.enabled) log.log(`Condition ${label(step, rule)} was not met.`);
    if (step.isCondition) notify('ruleConditionFailed', { rule, condition: step.component });
    else notify('ruleActionFailed', { rule, action: step.component });
  }

  function complete(rule: Rule): void {
    if (log.enabled) log.log(`Rule "${rule.name}" fired.`);
    notify('ruleCompleted', { rule });
  }

  // Nobody awaits this result, so a rejection would otherwise reach the page.
  function abandon(rule: Rule, step: Step, result: unknown): void {
    if (!(result instanceof page.Promise)) return;
    result.catch((error: unknown) => {
      log.error(`${label(step, rule)} failed later.`, error);
    });
  }

  function runNow(rule: Rule, steps: Step[], event: object): void {
    for (const step of steps) {
      try {
        const result = call(step, event);
        if (isThenable(result)) {
          abandon(rule, step, result);
          if (step.isCondition) throw new Error('A condition may return a promise only with sequencing on.');
        }
        if (passes(step, result)) continue;
        stop(rule, step);
      } catch (error) {
        stop(rule, step, { error });
      }
      return;
    }
    complete(rule);
  }

  async function settle(rule: Rule, step: Step, event: object): Promise<unknown> {
    const result = call(step, event);
    const { delayNext, timeout = 0 } = step.component;
    if (!isThenable(result)) return result;
    if (!step.isCondition && !delayNext) {
      abandon(rule, step, result);
      return undefined;
    }
    let timer = 0;
    try {
      return await new Promise((resolve, reject) => {
        timer = page.setTimeout(() => {
          reject(new Error(`It took longer than ${timeout} ms.`));
        }, timeout);
        result.then(resolve, reject);
      });
    } finally {
      page.clearTimeout(timer);
    }
  }

  async function runInTurn(rule: Rule, steps: Step[], event: object): Promise<void> {
    for (const step of steps) {
      try {
        if (passes(step, await settle(rule, step, event))) continue;
        stop(rule, step);
      } catch (error) {
        stop(rule, step, { error });
      }
      return;
    }
    complete(rule);
  }

  return (rule) => {
    const stepsOf = (components: RuleComponent[] | undefined, isCondition: boolean): Step[] =>
      (components ?? []).map((component) => ({
        component,
        isCondition,
        fill: prepare(component.settings ?? {}),
      }));
    const steps = [...stepsOf(rule.conditions, true), ...stepsOf(rule.actions, false)];
    return (event) => {
      notify('ruleTriggered', { rule });
      if (sequencing) queue = queue.then(() => runInTurn(rule, steps, event));
      else runNow(rule, steps, event);
    };
  };
}
