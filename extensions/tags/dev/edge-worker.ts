// The thread that edge-trial.ts starts: builds the rule, runs it once, and posts lines for the page.
import { format } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { buildEdgeContainer } from '../build/index.js';
import type { EdgeContainer, EdgeRuleResult } from '../edge/contract.js';
import { createEdgeEngine } from '../edge/engine.js';
import type { EdgeJob } from './edge-trial.js';
import type { Line } from './protocol.js';
import { UNDER_TEST } from './trial-container.js';

interface Context {
  readonly arc: { readonly ruleStash: Record<string, unknown> };
  readonly utils: { getSettings(): { value?: unknown } };
}

const OUTCOMES: Record<EdgeRuleResult['status'], Line> = {
  success: { text: 'The rule completed.', tone: 'good' },
  condition_not_met: { text: 'The condition was not met.', tone: 'bad' },
  failed: { text: 'The rule failed.', tone: 'bad' },
};
const MAX_LINES = 500;

const { input, trial, kind } = workerData as EdgeJob;
const tell = (line: Line): void => parentPort?.postMessage(line);
const moduleOf = (exports: (context: Context) => unknown): object => ({
  script: (module: { exports: unknown }) => (module.exports = exports),
});

/** Adds the sample data elements, and a last action that shows what the component gave. */
function withSamples(built: EdgeContainer): EdgeContainer {
  const modules: Record<string, object> = {
    'workbench/show.js': moduleOf(({ arc, utils }) => {
      if (kind === 'actions') tell({ text: format('Rule stash: %j', arc.ruleStash) });
      if (kind === 'dataElements')
        tell({ text: format('Value: %j', utils.getSettings().value), tone: 'good' });
    }),
  };
  const samples = Object.entries(trial.dataElements).map(([name, value], index) => {
    const modulePath = `workbench/${index}.js`;
    modules[modulePath] = moduleOf(() => value);
    return [name, { modulePath }] as const;
  });
  const show = {
    modulePath: 'workbench/show.js',
    settings: kind === 'dataElements' ? { value: `{{${UNDER_TEST}}}` } : {},
  };
  return {
    ...built,
    extensions: { ...built.extensions, 'eventhub-workbench': { modules } },
    dataElements: { ...Object.fromEntries(samples), ...built.dataElements },
    rules: built.rules?.map((rule) => ({ ...rule, actions: [...(rule.actions ?? []), show] })),
  };
}

const { container, warnings } = await buildEdgeContainer(input);
for (const text of warnings) tell({ text, tone: 'bad' });
const engine = createEdgeEngine(withSamples(container), {
  fetch(url, init) {
    const body = typeof init?.body === 'string' ? ` ${init.body}` : '';
    tell({ text: `Not sent: ${init?.method ?? 'GET'} ${url}${body}` });
    return Promise.resolve(Response.json({}));
  },
});
const arc = { event: trial.event, request: { header: {}, body: { events: [trial.event] } } };
for (const { logs, status } of await engine.execute(arc)) {
  for (const { level, message } of logs.slice(-MAX_LINES)) {
    tell({ text: message, tone: level === 'error' ? 'bad' : undefined });
  }
  tell(OUTCOMES[status]);
}
// Ends this thread only, whatever timers the extension left behind.
process.exit();
