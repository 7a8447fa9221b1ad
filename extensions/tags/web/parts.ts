import { createCookies } from './cookies.js';
import { createCoreModules } from './core-modules.js';
import { createDataElement } from './data-element.js';
import { applyDynamicHost } from './dynamic-host.js';
import { setUpEvents } from './events.js';
import { createLog } from './log.js';
import { createModules } from './modules.js';
import { createRuleRunner } from './rule-runner.js';
import { createSatellite } from './satellite.js';
import { createTokens } from './tokens.js';
import { createTurbine } from './turbine.js';
import { createVariables } from './variables.js';

/**
 * The engine's parts. A library holds their source text, which spares the builder a bundler.
 * So each part, and `boot`, may use only its arguments and a page's globals: its file imports
 * types alone, and declares no other value.
 */
export const parts = {
  applyDynamicHost,
  createCookies,
  createCoreModules,
  createDataElement,
  createLog,
  createModules,
  createRuleRunner,
  createSatellite,
  createTokens,
  createTurbine,
  createVariables,
  setUpEvents,
};

export type Parts = typeof parts;
