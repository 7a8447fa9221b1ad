// A configuration is a base under overrides. Both may hold `__<environment>__<key>` variants of a key.

import { produce } from 'immer';
import { Event, EventSource, EventType, HubError, type EventData } from '../../core/index.js';
import { isRecord, messageOf, printable } from '../../core/toolkit/index.js';

const ENVIRONMENT_KEY = 'build.environment';

type Layer = Readonly<Record<string, unknown>>;

export const EMPTY: EventData = Object.freeze({});

const has = (layer: Layer, key: string): boolean => Object.prototype.hasOwnProperty.call(layer, key);

/** A frozen copy of what `origin` supplied, if it can be published. */
export function toLayer(value: unknown, origin: string): EventData {
  const refusal = (why: string): HubError =>
    new HubError('INVALID_CONFIGURATION', `The configuration from ${printable(origin)} ${why}`);
  if (!isRecord(value)) throw refusal('must be an object of keys and values.');
  try {
    return (
      new Event('Configuration', EventType.CONFIGURATION, EventSource.RESPONSE_CONTENT, value).data ?? EMPTY
    );
  } catch (error) {
    throw refusal(`cannot be published. ${messageOf(error)}`);
  }
}

/** Gives a key's variant for the environment of these merged layers, if they have one; else the key. */
function variantsIn(merged: Layer): (key: string) => string {
  const environment = merged[ENVIRONMENT_KEY];
  if (typeof environment !== 'string') return (key) => key;
  return (key) => (has(merged, `__${environment}__${key}`) ? `__${environment}__${key}` : key);
}

/** The overrides with `changes` added, each under its variant's name if that exists. */
export function withChanges(base: EventData, overrides: EventData, changes: Layer): EventData {
  const variantOf = variantsIn({ ...base, ...overrides });
  return produce<Record<string, unknown>>(overrides, (draft) => {
    for (const [key, value] of Object.entries(changes)) {
      if (key !== '__proto__') draft[variantOf(key)] = value;
    }
  });
}

/** What is published: no variants and no nulls. */
export function compose(base: EventData, overrides: EventData): EventData {
  const merged: Layer = { ...base, ...overrides };
  const variantOf = variantsIn(merged);
  return produce<Record<string, unknown>>({}, (draft) => {
    for (const key of Object.keys(merged)) {
      if (key.startsWith('__')) continue;
      // An override, such as an opt-out, must also beat a variant that arrives in a later base.
      const variant = variantOf(key);
      const value = merged[has(overrides, key) && !has(overrides, variant) ? key : variant];
      if (value !== null) draft[key] = value;
    }
  });
}
