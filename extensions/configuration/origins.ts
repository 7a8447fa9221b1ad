// The two kinds of place that a base configuration is loaded from over time: an app id, and a `source`.

import type { EventData, ExtensionStorage } from '../../core/index.js';
import {
  downloadIfChanged,
  isRecord,
  messageOf,
  parseJson,
  quote,
  redactUrl,
  requireArgument,
  type CacheValidator,
} from '../../core/toolkit/index.js';
import type { Origin } from './follow.js';
import { toLayer } from './layers.js';
import { MAX_BYTES, type ConfigurationOptions } from './options.js';
import type { ConfigurationSource } from './source.js';

const DEFAULT_BASE_URL = 'https://assets.adobedtm.com';
const DOWNLOAD_TIMEOUT = 10_000;
const SOURCE_TIMEOUT = 30_000;
const LONGEST_APP_ID = 512;

/** One entry, so that a validator can never describe another version than the one stored. */
interface CachedDownload {
  readonly configuration: EventData;
  readonly validator: CacheValidator;
}

export function sourceOrigin({ source, timeout = SOURCE_TIMEOUT }: ConfigurationOptions): Origin | undefined {
  if (!source) return undefined;
  const loader: ConfigurationSource = typeof source === 'function' ? { load: source } : source;
  return { source: loader, name: loader.name ?? 'its source', timeout };
}

export function appIdOrigin(appId: string, options: ConfigurationOptions): Origin {
  const { baseUrl = DEFAULT_BASE_URL, timeout = DOWNLOAD_TIMEOUT } = options;
  checkAppId(appId);
  const path = appId.split('/').map(encodeURIComponent).join('/');
  const url = `${baseUrl.replace(/\/+$/, '')}/${path}.json`;
  const name = redactUrl(url);
  const readEntry = (storage: ExtensionStorage): Promise<CachedDownload | undefined> =>
    storage.get(name, isCachedDownload);

  const source: ConfigurationSource = {
    cached: async ({ storage }) => (await readEntry(storage))?.configuration,
    async load(context) {
      const { storage, signal, log } = context;
      const warn = (error: unknown): undefined => {
        log.warn(`The configuration cache is not working. ${messageOf(error)}`);
        return undefined;
      };
      const entry = await readEntry(storage).catch(warn);
      const limits = { signal, timeoutMs: timeout, maxBytes: MAX_BYTES };
      const download = await downloadIfChanged(context, url, { ...limits, validator: entry?.validator });
      if (!download) return entry?.configuration;
      const configuration = toLayer(parseJson(download.body, name), name);
      storage.set(name, { configuration, validator: download.validator }).catch(warn);
      return configuration;
    },
  };
  return { source, name, timeout, appId };
}

/** An app id is only ever a path below the base URL. */
export function checkAppId(appId: string): void {
  const segments = appId.split('/');
  requireArgument(
    appId.length <= LONGEST_APP_ID && !segments.some((segment) => /^\.{0,2}$|\p{Surrogate}/u.test(segment)),
    `${quote(redactUrl(appId.slice(0, 80)))} is not an app id. One looks like "0123abcd/4567abcd/launch-89abcdef".`,
  );
}

function isCachedDownload(value: unknown): value is CachedDownload {
  if (!isRecord(value) || !isRecord(value.configuration) || !isRecord(value.validator)) return false;
  // Text that cannot be a header would make every later request fail.
  return Object.values(value.validator).every(
    (header) => typeof header === 'string' && /^[\t -\xff]*$/.test(header),
  );
}
