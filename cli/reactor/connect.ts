import { ReactorClient } from '../../extensions/reactor/index.js';
import { diskCache } from './cache.js';
import { connectionOptions, jwtAdvice, type Sources } from './credentials.js';
import { type Progress, ProgressLine } from './progress.js';
import { readDotEnv, readSettingsFile } from './sources.js';

export interface Session {
  readonly client: ReactorClient;
  /** The `propertyId` of the settings file. */
  readonly defaultPropertyId: string | undefined;
  readonly progress: Progress;
}

/** Finds the credentials and makes a client whose waits show on stderr. Sends nothing yet. */
export async function connect({ settingsPath }: { readonly settingsPath?: string }): Promise<Session> {
  const sources: Sources = {
    environment: { name: 'the environment', values: process.env },
    dotEnv: await readDotEnv(),
    settings: await readSettingsFile(settingsPath),
  };
  const options = connectionOptions(sources);
  const client = new ReactorClient({ ...options, cache: diskCache(options) });
  const progress = new ProgressLine();
  client.observe((activity) => progress.observe(activity));

  // Only a warning: the id and secret beside the key may have been replaced already.
  const advice = jwtAdvice(sources);
  if (advice) progress.note(`warning: ${advice}`);
  return { client, defaultPropertyId: sources.settings?.propertyId, progress };
}
