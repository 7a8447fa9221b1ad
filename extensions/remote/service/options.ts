import type { Clock, Logger } from '../../../core/index.js';
import { isRecord, quote, requireArgument } from '../../../core/toolkit/index.js';
import { type InstanceReply, segment } from '../protocol.js';
import type { Scheme, SeenSignatures } from '../signing/index.js';
import type { ServiceHandlers } from './handlers.js';

/** Options of {@link createExtensionServer}. */
export interface ExtensionServerOptions extends ServiceHandlers {
  /** The secret shared with the platform. During a rotation, give the new and the old. */
  readonly token: string | readonly string[];
  /** `hmac` by default. Requests in the other scheme are refused. */
  readonly scheme?: Scheme;
  /** How the platform knows this service, such as `leaderboard-eu`. */
  readonly serviceId: string;
  /** Its kind, such as `leaderboard`. It is part of each feed's public path. */
  readonly serviceType: string;
  /** The largest request body: 1 MiB by default. */
  readonly maxBodyBytes?: number;
  /** The record of seen signatures: by default in this process's memory. */
  readonly seen?: SeenSignatures;
  /** Told when a handler fails: the console by default. */
  readonly logger?: Pick<Logger, 'error'>;
  /** Tells whether a signature is stale. */
  readonly clock?: Clock;
}

export const WEBHOOK_PATH = '/events_endpoint';

const FUNCTIONS = [
  'onInstance',
  'onProject',
  'tabs',
  'assets',
  'analytics',
  'onListings',
  'onElements',
] as const;
const TABLES = ['fields', 'feeds', 'webhooks'] as const;
const SETTINGS = ['token', 'scheme', 'serviceId', 'serviceType', 'maxBodyBytes', 'seen', 'logger', 'clock'];
const KNOWN = [...SETTINGS, ...FUNCTIONS, ...TABLES];

export function checkOptions(options: ExtensionServerOptions): void {
  requireArgument(isRecord(options), 'Give { token, serviceId, serviceType }.');
  // Every handler is optional, so a misspelt one would silently never run.
  for (const key of Object.keys(options)) {
    requireArgument(KNOWN.includes(key), `${quote(key)} is not an option. Use ${KNOWN.join(', ')}.`);
  }
  for (const key of ['serviceId', 'serviceType'] as const) {
    requireArgument(
      typeof options[key] === 'string' && options[key] !== '',
      `${key} must be a non-empty string.`,
    );
  }
  const { maxBodyBytes = 1, fields = {}, feeds = {}, webhooks = {} } = options;
  requireArgument(
    Number.isInteger(maxBodyBytes) && maxBodyBytes > 0,
    'maxBodyBytes must be a whole number above 0.',
  );
  for (const key of FUNCTIONS) {
    requireArgument(['undefined', 'function'].includes(typeof options[key]), `${key} must be a function.`);
  }
  for (const [key, table] of Object.entries({ fields, webhooks })) {
    requireArgument(
      isRecord(table) && Object.values(table).every((handler) => typeof handler === 'function'),
      `${key} must be an object whose values are functions.`,
    );
  }
  requireArgument(
    isRecord(feeds) &&
      Object.values(feeds).every(
        (feed) => isRecord(feed) && typeof feed.name === 'string' && typeof feed.read === 'function',
      ),
    'feeds must be an object whose values are { name, read }.',
  );
  Object.keys({ ...fields, ...feeds }).forEach(segment);
}

/** Offers the platform what the service has handlers for, and nothing else. */
export function handshakeReply(options: ExtensionServerOptions): InstanceReply {
  const feeds = Object.entries(options.feeds ?? {}).map(([id, { name }]) => ({ id, name }));
  const types = Object.keys(options.webhooks ?? {});
  return {
    service_id: options.serviceId,
    service_type: options.serviceType,
    analytics: options.analytics !== undefined,
    listings_notifications: options.onListings !== undefined,
    elements_notifications: options.onElements !== undefined,
    event_feeds: feeds.length > 0 ? feeds : undefined,
    event_subscription: types.length > 0 ? { types, path: WEBHOOK_PATH } : undefined,
  };
}
