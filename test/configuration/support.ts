import { onTestFinished } from 'vitest';
import { EventHub, EventSource, EventType } from 'eventhub-runtime';
import { Configuration, CONFIGURATION_NAME, ConfigurationApi } from 'eventhub-runtime/configuration';

export const offline = () => Promise.reject(new Error('offline'));

/** A hub that is not yet started, with all that it reports kept. It is offline unless given a `fetch`. */
export function createApp(hubOptions = {}) {
  const [errors, warnings, published] = [[], [], []];
  const quiet = () => {};
  const logger = {
    error: quiet,
    warn: (line) => warnings.push(line),
    info: quiet,
    debug: quiet,
    trace: quiet,
  };
  const hub = new EventHub({ fetch: offline, logger, ...hubOptions });
  onTestFinished(() => hub.shutdown());
  hub.on('error', ({ error }) => errors.push(error));
  hub.registerEventListener(EventType.CONFIGURATION, EventSource.RESPONSE_CONTENT, ({ data }) => {
    published.push(data);
  });
  const state = (event) => hub.getSharedState(CONFIGURATION_NAME, event);
  return { hub, configuration: new ConfigurationApi(hub), errors, warnings, published, state };
}

export async function startApp(options = {}, hubOptions = {}) {
  const app = createApp(hubOptions);
  const [result] = await app.hub.registerExtensions([Configuration.with(options)]);
  if (!result.ok) throw result.error;
  return app;
}
