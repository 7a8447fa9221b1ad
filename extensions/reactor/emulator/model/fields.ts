// The attributes that a client may write, with their checks and defaults. Any others are ignored.
import { isLoopbackHost, isRecord } from '../../../../core/toolkit/index.js';
import { Refusal } from './refusal.js';
import type { Attributes } from './row.js';

interface Field {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** Without one, the field is required. */
  readonly fallback?: unknown;
  readonly createOnly?: boolean;
  readonly code?: string;
}

const is = (expected: string, accepts: Field['accepts']): Field => ({ expected, accepts });
const oneOf = (...values: string[]): Field =>
  is(`one of ${values.join(', ')}`, (value) => values.includes(value as string));
const listOf = ({ expected, accepts }: Field): Field =>
  is(`a list, each item ${expected}`, (value) => Array.isArray(value) && value.every(accepts));
const optional = (field: Field): Field => ({
  ...field,
  accepts: (value) => value === null || field.accepts(value),
  fallback: null,
});
const fixed = (field: Field): Field => ({ ...field, createOnly: true });
const flag = (fallback: boolean): Field => ({
  ...is('true or false', (value) => typeof value === 'boolean'),
  fallback,
});
const number = (fallback: number): Field => ({ ...is('a number', Number.isFinite), fallback });

const text = is('text that is not blank', (value) => typeof value === 'string' && value.trim() !== '');
const anyText = optional(is('text', (value) => typeof value === 'string'));
const settings = {
  ...optional(is('a string that holds a JSON object', holdsJsonObject)),
  code: 'invalid-settings-syntax',
};
const callbackUrl = is('an https URL, or an http one on loopback', (value) => {
  if (typeof value !== 'string' || !URL.canParse(value)) return false;
  const url = new URL(value);
  return url.protocol === 'https:' || (url.protocol === 'http:' && isLoopbackHost(url.hostname));
});
const SUBSCRIPTION =
  /^(property|extension|data_element|rule|rule_component|library|build|environment|host)\.(created|updated|deleted)$/;

const FIELDS = {
  app_configurations: {
    name: text,
    app_id: text,
    platform: oneOf('mobile', 'web'),
    messaging_service: oneOf('apns', 'fcm'),
    key_type: anyText,
  },
  callbacks: {
    url: callbackUrl,
    subscriptions: listOf(
      is('an event such as rule.created', (value) => typeof value === 'string' && SUBSCRIPTION.test(value)),
    ),
  },
  data_elements: {
    name: text,
    delegate_descriptor_id: text,
    settings,
    enabled: flag(true),
    clean_text: flag(false),
    force_lower_case: flag(false),
    default_value: anyText,
    storage_duration: optional(oneOf('pageview', 'session', 'visitor')),
  },
  environments: {
    name: text,
    stage: fixed(oneOf('development', 'staging', 'production')),
    archive: flag(false),
    path: anyText,
  },
  extension_package_usage_authorizations: {
    authorized_org_id: fixed(text),
    state: { ...oneOf('pending_approval', 'approved', 'rejected'), fallback: 'pending_approval' },
  },
  extensions: { delegate_descriptor_id: anyText, settings, enabled: flag(true) },
  hosts: {
    name: text,
    type_of: fixed(oneOf('akamai', 'sftp')),
    server: anyText,
    path: anyText,
    port: optional(number(0)),
    username: anyText,
  },
  libraries: { name: text },
  notes: { text },
  properties: {
    name: text,
    platform: fixed({ ...oneOf('web', 'mobile', 'edge'), fallback: 'web' }),
    domains: { ...listOf(text), fallback: [] },
    development: flag(false),
    undefined_vars_return_empty: flag(false),
    rule_component_sequencing_enabled: flag(false),
  },
  rule_components: {
    name: text,
    delegate_descriptor_id: text,
    settings,
    negate: flag(false),
    order: number(0),
    rule_order: number(50),
    timeout: number(2000),
    delay_next: flag(true),
  },
  rules: { name: text, enabled: flag(true) },
  secrets: { name: text, type_of: fixed(text), credentials: is('an object', isRecord) },
} satisfies Record<string, Record<string, Field>>;

export type WritableType = keyof typeof FIELDS;

export const isWritable = (type: string): type is WritableType => Object.hasOwn(FIELDS, type);

/** The checked attributes to store: all of them for a create, and only those sent for an update. */
export function readFields(type: WritableType, sent: Attributes, mode: 'create' | 'update'): Attributes {
  const attributes: Attributes = {};
  for (const [name, field] of Object.entries<Field>(FIELDS[type])) {
    if (mode === 'update' && (sent[name] === undefined || field.createOnly)) continue;
    const value = sent[name] === undefined ? field.fallback : sent[name];
    if (!field.accepts(value)) {
      const detail = `${name} must be ${field.expected}.`;
      throw new Refusal(422, field.code ?? 'invalid', detail, `/data/attributes/${name}`);
    }
    attributes[name] = value;
  }
  return attributes;
}

function holdsJsonObject(value: unknown): boolean {
  try {
    return typeof value === 'string' && isRecord(JSON.parse(value));
  } catch {
    return false;
  }
}
