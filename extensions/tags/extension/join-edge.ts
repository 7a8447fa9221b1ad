import type { Event, ExtensionApi } from '../../../core/index.js';
import type { EdgeContainer, EdgeSecrets } from '../edge/contract.js';
import { createEdgeEngine } from '../edge/engine.js';
import type { Host, Settings } from './host.js';

/** Data in the Edge Network's shape passes as it is. Any other is put under `data`. */
function arcOf(event: Event): object {
  const { id, name, type, source, data } = event;
  return {
    event: data && 'xdm' in data ? data : { xdm: {}, data: data ?? {} },
    request: { header: {}, body: data ?? {} },
    hubEvent: { id, name, type, source },
  };
}

/** Starts an edge engine on the hub's ports, and returns what runs its rules. */
export function joinEdge(
  api: ExtensionApi,
  host: Host,
  container: EdgeContainer,
  { env, headers, headerOverrides }: EdgeSecrets,
): (event: Event) => Promise<void> {
  const { clock, fetch, signal } = api;
  const engine = createEdgeEngine(container, { env, headers, headerOverrides, clock, fetch, signal });

  return async (event) => {
    const hub = {
      matches: (settings: Settings) => host.matches(settings, event),
      readState: (settings: Settings) => host.readState(settings, event),
      dispatch: (settings: Settings) => host.dispatch(settings, event),
    };
    const results = await engine.execute(arcOf(event), { hub });
    if (signal.aborted) return;
    results.forEach(({ logs, ...result }, index) => {
      const ruleName = container.rules?.[index]?.name ?? null;
      for (const { level, message } of logs) {
        api.log[level === 'log' ? 'debug' : level](`${ruleName ?? result.ruleId}: ${message}`);
      }
      host.report({ ...result, ruleName }, event);
    });
  };
}
