// The events behind MobileCore's calls, with the types and keys that Adobe's extensions and rules listen for.

import { Event, EventSource, EventType, HubError } from '../../core/index.js';
import { ConfigurationKey } from '../configuration/index.js';

type Text = string | null | undefined;
type Context = object | null | undefined;

const request = (name: string, type: string, data: object): Event =>
  new Event(name, type, EventSource.REQUEST_CONTENT, data);

function checked(context: Context): Context {
  if (context === undefined || (typeof context === 'object' && !Array.isArray(context))) return context;
  throw new HubError('INVALID_ARGUMENT', 'Context data must be an object of names and values.');
}

export const track = (key: 'action' | 'state', name: Text, context: Context): Event =>
  request('Analytics Track', EventType.GENERIC_TRACK, {
    [key]: name ?? '',
    contextdata: checked(context) ?? {},
  });

export const pii = (data: object): Event =>
  request('Collect PII', EventType.GENERIC_PII, { contextdata: checked(data) });

export const lifecycleStart = (context: Context): Event =>
  request('Lifecycle Resume', EventType.GENERIC_LIFECYCLE, {
    action: 'start',
    additionalcontextdata: checked(context) ?? null,
  });

export const lifecyclePause = (): Event =>
  request('Lifecycle Pause', EventType.GENERIC_LIFECYCLE, { action: 'pause' });

export const advertisingIdentifier = (id: Text): Event =>
  request('Set Advertising Identifier', EventType.GENERIC_IDENTITY, { advertisingidentifier: id ?? null });

export const pushIdentifier = (id: Text): Event =>
  request('Set Push Identifier', EventType.GENERIC_IDENTITY, { pushidentifier: id ?? null });

export const resetIdentities = (): Event =>
  new Event('Reset Identities', EventType.GENERIC_IDENTITY, EventSource.REQUEST_RESET);

export const osData = (data: object): Event =>
  new Event('Collect Data', EventType.GENERIC_DATA, EventSource.OS, data);

export const profileAttributes = (attributes: object): Event =>
  request('Update Profile Attributes', EventType.PROFILE_ATTRIBUTE, attributes);

export const privacyStatus = (): Event =>
  request('Get Privacy Status', EventType.CONFIGURATION, { [ConfigurationKey.GET_DATA]: true });

export const sdkIdentities = (): Event =>
  new Event('Get SDK Identities', EventType.CONFIGURATION, EventSource.REQUEST_IDENTITY);
