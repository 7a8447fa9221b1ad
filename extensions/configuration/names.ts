import { Event, EventSource, EventType } from '../../core/index.js';

/** The extension's name, and so the owner of the configuration's shared state. */
export const CONFIGURATION_NAME = 'com.adobe.module.configuration';

/** The data keys of `configuration` events. In a request, the first of them that is present decides. */
export const ConfigurationKey = {
  /** Download this app id's configuration. A blank id forgets the stored one. */
  APP_ID: 'config.appId',
  /** Read this bundled file. */
  ASSET_FILE: 'config.assetFile',
  /** Read the file at this path. */
  FILE_PATH: 'config.filePath',
  /** Add this object to the overrides. */
  UPDATE: 'config.update',
  /** Remove all overrides. */
  CLEAR_UPDATES: 'config.clearUpdates',
  /** Answer with the configuration. */
  GET_DATA: 'config.getData',
  /** Load again, and answer with `{ loaded }`. */
  REFRESH: 'config.refresh',
  /** Marks a request that the extension sent to itself. */
  INTERNAL: 'config.isinternalevent',
  /** In a `responseIdentity` event: the identities, as JSON text. */
  ALL_IDENTIFIERS: 'config.allIdentifiers',
} as const;

export function requestEvent(name: string, key: string, value: unknown): Event {
  return new Event(name, EventType.CONFIGURATION, EventSource.REQUEST_CONTENT, { [key]: value });
}
