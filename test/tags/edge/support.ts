const modulesOf = (name) => ({
  [`${name}/run.js`]: {
    script(module) {
      module.exports = ({ arc, utils }) => utils.getSettings().run(arc, utils);
    },
  },
});

/** A component whose module calls `run(arc, utils)`. */
export const code = (run, settings = {}, extension = 'core') => ({
  modulePath: `${extension}/run.js`,
  settings: { run, ...settings },
});

export const containerOf = (rules, dataElements = {}) => ({
  extensions: { core: { modules: modulesOf('core') }, other: { modules: modulesOf('other') } },
  dataElements,
  rules: rules.map((rule, index) => ({ id: `RL${index}`, ...rule })),
});
