import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createContext, Script } from 'node:vm';
import { engineScript } from '../../../extensions/tags/build/engine-script.js';

const turbinePath = createRequire(import.meta.url).resolve('@adobe/reactor-turbine/dist/engine.js');

export const ours = new Script(await engineScript());
export const turbine = new Script(readFileSync(turbinePath, 'utf8'));

function storage() {
  const items = new Map();
  return { items, getItem: (key) => items.get(key) ?? null, setItem: (key, value) => items.set(key, value) };
}

/** A module of the extension `x`, whose export is `exported`. */
export const exporting = (exported) => ({
  name: 'type',
  script(module) {
    module.exports = exported;
  },
});

/** Starts an engine in a bare realm, with one extension, `x`, and timers that run only in `drain`. */
export function start(engine, { modules = {}, settings = {}, document = {}, ...container }) {
  const log = [];
  const triggers = [];
  const timers = new Set();
  let now = 0;
  const window = {
    document: { cookie: '', createElement: () => ({}), querySelectorAll: () => [], ...document },
    console: { warn() {} },
    localStorage: storage(),
    sessionStorage: storage(),
    atob,
    navigator: { userAgent: '' },
    URL,
    URLSearchParams,
    setTimeout(run, ms = 0) {
      const timer = { run, at: now + ms };
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => timers.delete(timer),
  };
  window.window = window;

  const act = ({ how, value, ms }, event) => {
    log.push(['ran', structuredClone(value), event?.$type, event?.$rule?.name]);
    if (how === 'throw') throw new Error('on purpose');
    return how === 'later' ? new Promise((resolve) => window.setTimeout(() => resolve(value), ms)) : value;
  };
  const calls = ['ruleTriggered', 'ruleCompleted', 'ruleConditionFailed', 'ruleActionFailed'];
  window._satellite = {
    _monitors: [Object.fromEntries(calls.map((call) => [call, ({ rule }) => log.push([call, rule.name])]))],
    container: {
      buildInfo: {},
      environment: { stage: 'development' },
      company: {},
      property: { settings },
      extensions: {
        x: {
          hostedLibFilesBaseUrl: '/files/',
          modules: {
            'x/event.js': exporting((_, trigger) => triggers.push(trigger)),
            'x/act.js': exporting(act),
            ...modules,
          },
        },
      },
      ...container,
    },
  };
  const satellite = window._satellite;
  engine.runInContext(createContext(window));

  async function drain() {
    for (;;) {
      await new Promise(setImmediate);
      const [next] = [...timers].sort((a, b) => a.at - b.at);
      if (!next) return;
      timers.delete(next);
      now = next.at;
      next.run();
    }
  }
  const fire = (payload) => triggers.forEach((trigger) => trigger(payload));
  return { window, satellite, log, fire, drain };
}
