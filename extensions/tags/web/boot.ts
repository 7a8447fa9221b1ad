import type { Container } from '../container.js';
import type { Log } from './log.js';
import type { Modules } from './modules.js';
import type { Page } from './page.js';
import type { Parts } from './parts.js';
import type { Prepare } from './tokens.js';
import type { Variables } from './variables.js';

/** What the parts of one running engine share. */
export interface Services {
  readonly page: Page;
  readonly container: Container;
  readonly log: Log;
  readonly modules: Modules;
  readonly variables: Variables;
  readonly prepare: Prepare;
}

/** Wires the parts together, and starts the page's container. */
export function boot(page: Page, parts: Parts): void {
  const satellite = page._satellite;
  const container = satellite?.container;
  if (!container || page.__satelliteLoaded) return;
  page.__satelliteLoaded = true;
  delete satellite.container;
  parts.applyDynamicHost(page, container);

  const log = parts.createLog(page);
  const cookies = parts.createCookies(page);
  const modules = parts.createModules(parts.createCoreModules(page, cookies));
  const variables = parts.createVariables();
  const prepare = parts.createTokens(
    variables,
    Boolean(container.property?.settings?.undefinedVarsReturnEmpty),
    log,
  );
  const services = { page, container, log, modules, variables, prepare };

  Object.defineProperty((container.buildInfo ??= {}), 'environment', {
    configurable: true,
    get() {
      log.deprecated('buildInfo.environment', 'environment.stage');
      return container.environment?.stage;
    },
  });
  for (const [name, definition] of Object.entries(container.dataElements ?? {})) {
    variables.dataElements.set(name, parts.createDataElement(services, name, definition));
  }
  Object.assign(satellite, parts.createSatellite(services, cookies));

  for (const [extension, installed] of Object.entries(container.extensions ?? {})) {
    const turbine = parts.createTurbine(services, installed);
    for (const [key, definition] of Object.entries(installed.modules ?? {})) {
      modules.registry.set(key, { extension, definition, turbine });
    }
  }
  // Extensions rely on every module running at start, used or not.
  for (const key of modules.registry.keys()) {
    try {
      modules.load(key);
    } catch (error) {
      log.error(`Failed to load module ${key}.`, error);
    }
  }
  parts.setUpEvents(services, parts.createRuleRunner(services));
}
