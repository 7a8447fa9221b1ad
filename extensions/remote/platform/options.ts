import type { Event, EventData } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import type { OutboxFactory } from '../outbox/index.js';
import { requireSecureUrl, type Scheme, signerFor } from '../signing/index.js';
import type { RemoteProject } from './contract.js';

/** How the platform introduces itself in the instance handshake. */
export interface RemoteInstance {
  /** By default a UUID, made once and kept in the hub's storage. Processes of one platform share an id. */
  readonly id?: string;
  /** `EventHub` by default. */
  readonly name?: string;
  /** The URL at which the platform answers access checks. Empty by default. */
  readonly authEndpoint?: string;
  /** The bare host of public feeds. Empty by default. */
  readonly staticHost?: string;
}

/** Options of {@link RemoteExtension}. */
export interface RemoteExtensionOptions {
  /** The extension's name in the hub, and so the owner of its state. */
  readonly name: string;
  /** Where the service is: https, or http on loopback. */
  readonly baseUrl: string;
  /** The pre-shared token. In a rotation, the first of a list signs and any of them verifies. */
  readonly token: string | readonly string[];
  /** `hmac` by default. */
  readonly scheme?: Scheme;
  /** How the platform introduces itself. */
  readonly instance?: RemoteInstance;
  /** Projects to add from the start. */
  readonly projects?: readonly RemoteProject[];
  /** The `api_key` of project handshakes, or a function that is asked for it each time. Empty by default. */
  readonly apiKey?: string | ((projectId: string) => string | Promise<string>);
  /** Where webhooks wait: `embeddedOutbox()` by default. */
  readonly outbox?: OutboxFactory;
  /**
   * What a hub event is as a webhook, or `null` to keep it from the service. By default its type and data,
   * except that types starting with `com.adobe.` or `eventhub.` are kept back.
   */
  readonly toWebhook?: (event: Event) => {
    /** The webhook's type, which the service must have subscribed to. */
    readonly type: string;
    /** Its data. */
    readonly payload: EventData;
  } | null;
  /** Milliseconds between pulls of a running event's feeds: 10,000 by default. */
  readonly feedInterval?: number;
  /** Gets each new copy of a feed, to upload it. If it fails, it is called again after the next pull. */
  readonly publishFeed?: (path: string, json: string) => unknown;
}

export const tokensOf = ({ token }: Pick<RemoteExtensionOptions, 'token'>): string[] => [token].flat();

export function checkOptions(options: RemoteExtensionOptions): void {
  const { baseUrl, scheme = 'hmac', apiKey = '', feedInterval = 1, projects = [] } = options;
  const need = (valid: boolean, what: string): void =>
    requireArgument(valid, `RemoteExtension.with needs ${what}.`);
  const tokens = tokensOf(options);
  need(isText(options.name), 'a name');
  need(!/[?#]/.test(requireSecureUrl(baseUrl, 'baseUrl').href), 'a baseUrl with no query or fragment');
  need(tokens.length > 0 && tokens.every(isText), 'a token, or a list of tokens');
  signerFor(scheme, tokens);
  need(['string', 'function'].includes(typeof apiKey), 'apiKey to be a string or a function');
  need(Number.isFinite(feedInterval) && feedInterval > 0, 'feedInterval to be milliseconds above 0');
  need(Array.isArray(projects), 'projects to be a list');
  for (const key of ['outbox', 'toWebhook', 'publishFeed'] as const) {
    need(['undefined', 'function'].includes(typeof options[key]), `${key} to be a function`);
  }
}

export function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
