// The library modules of our Tags packages. They only pass settings on: what those mean is in host.ts.
// The web ones are ES5, like the rest of a library.

export const WEB_MODULES: Readonly<Record<string, string>> = {
  'lib/link.js': `var window = require('@adobe/reactor-window');
var satellite = window._satellite;

module.exports = satellite.__eventhub = satellite.__eventhub || { listeners: [], waiting: [] };
`,
  'lib/hub-event.js': `var link = require('./link');

module.exports = function (settings, trigger) {
  link.listeners.push({ settings: settings, trigger: trigger });
};
`,
  'lib/shared-state.js': `var link = require('./link');

module.exports = function (settings, event) {
  return link.host && link.host.readState(settings, event && event.hubEvent);
};
`,
  'lib/dispatch.js': `var link = require('./link');

module.exports = function (settings, event) {
  if (link.host) link.host.dispatch(settings, event && event.hubEvent);
  else if (link.waiting.length < 1000) link.waiting.push(settings);
  else throw new Error('1,000 events are waiting for a hub. Register the Tags extension on one.');
};
`,
};

const calling = (method: string): string => `const hubOf = require('./link');

module.exports = ({ utils }) => hubOf(utils).${method}(utils.getSettings());
`;

export const edgeModules = (): Record<string, string> => ({
  'lib/link.js': `module.exports = (utils) => {
  if (!utils.hub) throw new Error('This rule needs a hub. Run it with Tags.with({ edge }).');
  return utils.hub;
};
`,
  'lib/hub-event.js': calling('matches'),
  'lib/shared-state.js': calling('readState'),
  'lib/dispatch.js': calling('dispatch'),
});
