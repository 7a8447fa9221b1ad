import { Event, EventSource, EventType, type EventData, type ExtensionApi } from '../../core/index.js';
import { ConfigurationKey } from './names.js';

const IDENTITY = 'com.adobe.module.identity';

const isId = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** Answers `getSdkIdentities` with the organisation and the Experience Cloud id. Empty parts are left out. */
export function identitiesResponse(api: ExtensionApi, request: Event, configuration: EventData): Event {
  const org = configuration['experienceCloud.org'];
  const mid = api.getSharedState(IDENTITY, request, false, 'LAST_SET')?.value?.mid;
  const identities = {
    companyContexts: isId(org) ? [{ namespace: 'imsOrgID', value: org }] : undefined,
    users: isId(mid) ? [{ userIDs: [{ namespace: '4', value: mid, type: 'namespaceId' }] }] : undefined,
  };
  const data = { [ConfigurationKey.ALL_IDENTIFIERS]: JSON.stringify(identities) };
  return new Event('SDK Identities', EventType.CONFIGURATION, EventSource.RESPONSE_IDENTITY, data, {
    inResponseTo: request,
  });
}
