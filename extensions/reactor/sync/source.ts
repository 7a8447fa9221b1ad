import { HubError, type EventData } from '../../../core/index.js';
import { isRecord, messageOf, quote, requireArgument } from '../../../core/toolkit/index.js';
import type { ConfigurationSource, SourceContext } from '../../configuration/index.js';
import type { ReactorClient } from '../client.js';
import type { ExtensionResource } from '../resources/index.js';
import { byName, compactExtension } from './compact.js';
import { follow, type Probe, type Version } from './follow.js';
import { deployedBuild } from './markers.js';
import { readVersion, writeVersion } from './stored.js';
import { type ReactorSourceOptions, type Target, toTarget } from './target.js';

/** The values of `build.environment`, which picks among a key's variants. */
const ENVIRONMENTS = { development: 'dev', staging: 'stage', production: 'prod' } as const;

/**
 * A source for Configuration: the settings of a mobile property's enabled extensions, as last built to a
 * stage. It follows later builds, and starts from the last configuration when offline.
 *
 * @example
 * Configuration.with({ source: reactorSource(client, { propertyId, stage: 'production' }) });
 */
export function reactorSource(client: ReactorClient, options: ReactorSourceOptions): ConfigurationSource {
  requireArgument(
    (options as ReactorSourceOptions | undefined)?.stage !== undefined,
    'reactorSource needs a stage: reactorSource(client, { propertyId, stage }).',
  );
  const target = toTarget({ ...options, client }, 'reactorSource');
  const key = `reactor/${target.key}`;
  const buildKeys = { 'build.environment': ENVIRONMENTS[options.stage], 'property.id': target.propertyId };

  return {
    name: target.name,
    cached: async ({ storage }) => (await readVersion(storage, key, isRecord))?.value,
    async load({ clock, storage, log, signal, push, fail }) {
      const warn = (error: unknown): undefined => {
        log.warn(`The configuration cache is not working. ${messageOf(error)}`);
        return undefined;
      };
      const known: Version<EventData> | undefined = await readVersion(storage, key, isRecord).catch(warn);
      if (signal.aborted) return;

      const probe = configurationProbe(target, buildKeys, log);
      const outcomes = follow(probe, { clock, pollInterval: target.pollInterval, known });
      const subscription = outcomes.subscribe((outcome) => {
        // Configuration has its own back-off and diagnosis, and calls `load` again.
        if ('error' in outcome) fail(outcome.error);
        else {
          push(outcome.version.value);
          // A configuration that is refused aborts the signal, and must not replace the stored one.
          if (outcome.loaded && !signal.aborted) writeVersion(storage, key, outcome.version).catch(warn);
        }
      });
      signal.addEventListener('abort', () => subscription.unsubscribe());
    },
  };
}

function configurationProbe(
  target: Target,
  buildKeys: EventData,
  log: SourceContext['log'],
): Probe<EventData> {
  return async (signal) => {
    const build = await deployedBuild(target, signal);
    return {
      marker: build.id,
      async load(previous) {
        if (!previous) await requireMobile(target, signal);
        const extensions = await target.client.builds.extensions(build.id, { signal, strict: true });
        return { ...unionOf(extensions, target, log), ...buildKeys };
      },
    };
  };
}

async function requireMobile({ client, propertyId, name }: Target, signal: AbortSignal): Promise<void> {
  const { platform } = await client.properties.find(propertyId, { signal });
  if (platform === 'mobile') return;
  throw new HubError(
    'INVALID_CONFIGURATION',
    `${name} has the platform ${quote(String(platform))}. Only a mobile property's settings are a configuration.`,
  );
}

function unionOf(extensions: ExtensionResource[], target: Target, log: SourceContext['log']): EventData {
  const union = new Map<string, unknown>();
  const enabled = extensions.filter(({ isEnabled }) => isEnabled).map(compactExtension);
  for (const { name, settings, rawSettings } of enabled.sort(byName)) {
    if (rawSettings !== undefined) {
      throw new HubError(
        'INVALID_CONFIGURATION',
        `The settings of ${quote(name)} in ${target.name} are not a JSON object. Correct them and build again.`,
      );
    }
    for (const [key, value] of Object.entries(settings)) {
      if (union.has(key))
        log.warn(`Several extensions set ${quote(key)}. The value of ${quote(name)} is used.`);
      union.set(key, value);
    }
  }
  return Object.fromEntries(union);
}
