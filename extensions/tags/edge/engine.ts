// Rules run side by side and share nothing. Within a rule, each component is awaited in turn.

import { type Clock, type Fetch, HubError, systemClock } from '../../../core/index.js';
import { isRecord, messageOf, quote, requireArgument, whenAborted } from '../../../core/toolkit/index.js';
import type {
  EdgeComponent,
  EdgeContainer,
  EdgeEngine,
  EdgeEngineOptions,
  EdgeLog,
  EdgeRule,
  EdgeRuleResult,
} from './contract.js';
import { createLogger, createMask } from './log.js';
import { createModules } from './modules.js';
import { createRuleFetch } from './rule-fetch.js';
import { callModule, type RuleRun } from './rule-run.js';

const DEFAULT_TIMEOUT = 30_000;

const hostFetch: Fetch = (url, init) => fetch(url, init);

function callInTime(
  run: RuleRun,
  component: EdgeComponent,
  clock: Clock,
  signal: AbortSignal | undefined,
): Promise<unknown> {
  const timeout = component.timeout ?? DEFAULT_TIMEOUT;
  let release = (): void => undefined;
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(new HubError('ABORTED', 'The engine was stopped.'));
    if (signal?.aborted) return stop();
    const timer = clock.setTimeout(() => {
      reject(new HubError('TIMEOUT', `It took over ${timeout} ms. Raise its timeout if that is expected.`));
    }, timeout);
    const forget = whenAborted(signal, stop);
    release = () => {
      clock.clearTimeout(timer);
      forget();
    };
    callModule(run, component).then(resolve, reject);
  }).finally(() => release());
}

function toJson(arc: object): string {
  requireArgument(isRecord(arc), 'execute takes an object, such as { event: { xdm, data } }.');
  try {
    return JSON.stringify(arc);
  } catch (error) {
    throw new HubError('INVALID_DATA', `An edge event must be JSON data: ${messageOf(error)}`);
  }
}

/**
 * Makes an engine for the rules of an edge (event forwarding) property. It needs no DOM.
 *
 * @example
 * const engine = createEdgeEngine(container, { env: { SE1: token } });
 * const results = await engine.execute({ event: { xdm: { eventType: 'purchase' } } });
 */
export function createEdgeEngine(container: EdgeContainer, options: EdgeEngineOptions = {}): EdgeEngine {
  const given: unknown = container;
  requireArgument(
    isRecord(given) && Array.isArray(given.rules ?? []) && !('then' in given || 'container' in given),
    'The edge engine needs a container with a list of rules. Pass `(await buildEdgeContainer(input)).container`.',
  );
  const { clock = systemClock, fetch: send = hostFetch, env = {}, signal } = options;
  const delegateAt = createModules(container);
  const mask = createMask(options);
  const buildInfo = { environment: container.environment?.stage, ...container.buildInfo };

  async function runRule(rule: EdgeRule, json: string, extras?: object): Promise<EdgeRuleResult> {
    const logs: EdgeLog[] = [];
    const logger = createLogger(logs, clock, mask);
    const controller = new AbortController();
    const run: RuleRun = {
      container,
      delegateAt,
      env,
      signal: controller.signal,
      arc: { ...(JSON.parse(json) as object), ruleStash: {} },
      utils: {
        ...extras,
        logger,
        fetch: createRuleFetch(send, options, logger, controller.signal),
        getRule: () => ({ id: rule.id, name: rule.name }),
        getBuildInfo: () => ({ ...buildInfo }),
      },
    };
    let step = 'The rule';
    try {
      for (const condition of rule.conditions ?? []) {
        step = `Condition ${quote(condition.name ?? condition.modulePath)}`;
        const result = await callInTime(run, condition, clock, signal);
        if (typeof result !== 'boolean') {
          throw new HubError('TAGS_INVALID_MODULE', `It must return true or false, not ${typeof result}.`);
        }
        if (result === Boolean(condition.negate)) {
          logger.log(`${step} was not met.`);
          return { ruleId: rule.id, status: 'condition_not_met', logs };
        }
      }
      for (const action of rule.actions ?? []) {
        step = `Action ${quote(action.name ?? action.modulePath)}`;
        const result = await callInTime(run, action, clock, signal);
        run.arc.ruleStash[delegateAt(action.modulePath).extension] = result ?? null;
      }
      return { ruleId: rule.id, status: 'success', logs };
    } catch (thrown) {
      controller.abort();
      const error = mask(`${step} failed: ${messageOf(thrown)}`);
      logger.error(error);
      return { ruleId: rule.id, status: 'failed', error, logs };
    }
  }

  return {
    async execute(arc, utils) {
      const json = toJson(arc);
      return Promise.all((container.rules ?? []).map((rule) => runRule(rule, json, utils)));
    },
  };
}
