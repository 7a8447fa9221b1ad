// Turns a service's JSON into checked values. A fault names the place and never quotes the reply.

import { HubError } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import type { RemoteProjectState, RemoteService, RemoteTab, RemoteValue } from './contract.js';
import { isText } from './options.js';
import { isSegment } from './paths.js';

type Fields = Record<string, unknown>;

function expect(valid: boolean, fault: string): asserts valid {
  if (!valid) throw new HubError('REMOTE_BAD_REPLY', fault);
}

function text(value: unknown, place: string): string {
  expect(isText(value), `${place} must be a non-empty string`);
  return value;
}

function segment(value: unknown, place: string): string {
  expect(isSegment(value), `${place} must be a non-empty string other than "." and ".."`);
  return value;
}

function flag(fields: Fields, key: string): boolean {
  const value = fields[key] ?? false;
  expect(typeof value === 'boolean', `${key} must be true or false`);
  return value;
}

function list<T>(value: unknown, place: string, read: (item: Fields, place: string) => T): T[] {
  expect(Array.isArray(value), `${place} must be a list`);
  return (value as unknown[]).map((item, index) => {
    expect(isRecord(item), `${place}[${index}] must be an object`);
    return read(item, `${place}[${index}]`);
  });
}

export function readService(json: unknown): RemoteService {
  expect(isRecord(json), 'it must be an object');
  return {
    id: text(json.service_id, 'service_id'),
    type: segment(json.service_type, 'service_type'),
    analytics: flag(json, 'analytics'),
    notifications: {
      listings: flag(json, 'listings_notifications'),
      elements: flag(json, 'elements_notifications'),
    },
    feeds: list(json.event_feeds ?? [], 'event_feeds', (feed, place) => ({
      id: segment(feed.id, `${place}.id`),
      name: text(feed.name, `${place}.name`),
    })),
    subscription: readSubscription(json.event_subscription ?? null),
  };
}

function readSubscription(json: unknown): RemoteService['subscription'] {
  if (json === null) return null;
  expect(isRecord(json), 'event_subscription must be an object');
  const { types, path } = json;
  expect(Array.isArray(types) && types.every(isText), 'event_subscription.types must be a list of strings');
  // URL parsing drops tabs and line breaks, and reads a backslash as a slash and %2e as a dot.
  expect(
    isText(path) && /^\/(?!\/)[^\\#\s\p{Cc}]*$/u.test(path) && !/\/(\.|%2e){1,2}([/?]|$)/i.test(path),
    'event_subscription.path must start with one "/" and stay under the base URL',
  );
  return { types, path };
}

export function readAcceptance(json: unknown): void {
  expect(isRecord(json) && Object.keys(json).length === 0, 'it must be {}');
}

export function readTabs(json: unknown): RemoteTab[] {
  return list(json, 'tabs', ({ name, level, url, icon }, place) => {
    expect(level === 'p' || level === 'e', `${place}.level must be "p" or "e"`);
    expect(
      isText(url) && /^https?:\/\//i.test(url) && URL.canParse(url),
      `${place}.url must be http or https`,
    );
    return {
      name: text(name, `${place}.name`),
      level,
      url,
      icon: icon === '' ? 'th' : text(icon ?? 'th', `${place}.icon`),
    };
  });
}

export function readAssets(json: unknown): RemoteProjectState['assets'] {
  const names = new Set<unknown>();
  return list(json, 'assets', ({ name, data = null }, place) => {
    expect(!names.has(name), `${place}.name repeats an earlier name`);
    names.add(name);
    return { name: text(name, `${place}.name`), data };
  });
}

export function readValues(json: unknown, what = 'choices'): RemoteValue[] {
  return list(json, what, ({ name, value }, place) => {
    expect(value !== undefined, `${place} must have a value`);
    return { name: text(name, `${place}.name`), value };
  });
}

export function readMetrics(json: unknown): RemoteValue[] {
  expect(isRecord(json), 'it must be an object');
  return readValues(json.metrics, 'metrics');
}
