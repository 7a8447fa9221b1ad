// Runs on the views' origin: loads a built library, fires its one rule, and tells the workbench what happens.
import type { Line } from '../protocol.js';

interface Plan {
  readonly workbench: string;
  readonly kind: string;
  readonly dataElements: Record<string, unknown>;
  readonly event: object;
}

interface Container {
  extensions: Record<string, object>;
  dataElements?: Record<string, object>;
  rules: { events?: object[] }[];
}

interface Satellite {
  _monitors: object[];
  getVar?(name: string, event: object): unknown;
}

const plan = (await (await fetch('plan.json')).json()) as Plan;
const tell = (text: string, tone?: Line['tone']): void => parent.postMessage({ text, tone }, plan.workbench);

function describe(value: unknown): string {
  if (value === undefined || typeof value === 'function' || value instanceof Error) return String(value);
  try {
    return JSON.stringify(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

for (const level of ['log', 'info', 'debug', 'warn', 'error'] as const) {
  const print = console[level].bind(console);
  console[level] = (...values: unknown[]): void => {
    print(...values);
    const words = values.map((value) => (typeof value === 'string' ? value : describe(value)));
    tell(words.join(' '), level === 'error' ? 'bad' : undefined);
  };
}
addEventListener('error', ({ message }) => tell(message, 'bad'));
addEventListener('unhandledrejection', ({ reason }) => tell(describe(reason), 'bad'));
addEventListener('securitypolicyviolation', ({ blockedURI }) => tell(`Not sent: ${blockedURI}`));
addEventListener('submit', (event) => event.preventDefault());

let fire: ((event: object) => void) | undefined;
const moduleOf = (exports: unknown): object => ({
  name: 'sample',
  script: (module: { exports: unknown }) => (module.exports = exports),
});

/** Adds what no package provides: the sample data elements, and an event that this page can fire. */
function addSamples(container: Container): Container {
  const modules: Record<string, object> = {
    'workbench/event.js': moduleOf((_: unknown, trigger: typeof fire) => (fire = trigger)),
  };
  const samples = Object.entries(plan.dataElements).map(([name, value], index): [string, object] => {
    const modulePath = `workbench/${index}.js`;
    modules[modulePath] = moduleOf(() => value);
    return [name, { modulePath }];
  });
  container.extensions['eventhub-workbench'] = { displayName: 'Workbench', modules };
  container.dataElements = { ...Object.fromEntries(samples), ...container.dataElements };
  for (const rule of container.rules) {
    if (!rule.events?.length) rule.events = [{ modulePath: 'workbench/event.js', ruleOrder: 50 }];
  }
  return container;
}

const satellite: Satellite = {
  _monitors: [
    {
      ruleTriggered: () => tell('The rule was triggered.'),
      ruleConditionFailed: () => tell('The condition was not met.', 'bad'),
      ruleActionFailed: () => tell('The action failed.', 'bad'),
      ruleCompleted: () => tell('The rule completed.', 'good'),
    },
  ],
};
let container: Container | undefined;
Object.defineProperty(satellite, 'container', {
  configurable: true,
  get: () => container,
  set: (built: Container) => (container = addSamples(built)),
});
Object.assign(window, { _satellite: satellite });
localStorage.setItem('com.adobe.reactor.debug', 'true');

const library = document.createElement('script');
library.src = 'library.js';
library.onload = () => {
  if (plan.kind === 'events') tell('The event is set up. Use the test page to make it happen.');
  else if (plan.kind !== 'dataElements') fire?.(plan.event);
  else tell(`Value: ${describe(satellite.getVar?.('Under test', plan.event))}`, 'good');
};
document.head.append(library);
