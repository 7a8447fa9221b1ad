/** The name of a constant: `EDGE_MEDIA` for `edgeMedia`, and `GENERIC_DATA` for `generic.data`. */
export type ConstantName<Suffix extends string> = Suffix extends `${infer First}${infer Rest}`
  ? `${First extends '.' ? '_' : First extends Lowercase<First> ? Uppercase<First> : `_${First}`}${ConstantName<Rest>}`
  : '';

/** A constant for each suffix, whose value is the prefix and that suffix. */
export type Constants<Prefix extends string, Suffix extends string> = {
  readonly [S in Suffix as ConstantName<S>]: `${Prefix}${S}`;
};

// Nearly all names follow from their values, and deriving them keeps the bundle within its size.
function constants<Prefix extends string, Suffix extends string>(
  prefix: Prefix,
  suffixes: readonly Suffix[],
): Constants<Prefix, Suffix> {
  return Object.fromEntries(
    suffixes.map((suffix) => [suffix.replace(/\.|(?=[A-Z])/g, '_').toUpperCase(), prefix + suffix]),
  ) as never;
}

/** The event types of Adobe's SDKs. Any other string is a type too. */
export const EventType = Object.assign(
  constants('com.adobe.eventType.', [
    'acquisition',
    'analytics',
    'assurance',
    'campaign',
    'configuration',
    'custom',
    'edge',
    'edgeIdentity',
    'edgeMedia',
    'generic.data',
    'generic.identity',
    'generic.lifecycle',
    'generic.pii',
    'generic.track',
    'hub',
    'identity',
    'lifecycle',
    'location',
    'media',
    'messaging',
    'pii',
    'places',
    'profileAttribute',
    'rulesEngine',
    'signal',
    'system',
    'target',
  ]),
  {
    /** Audience Manager. */
    AUDIENCEMANAGER: 'com.adobe.eventType.audienceManager',
    /** Consent for the Edge Network. */
    CONSENT: 'com.adobe.eventType.edgeConsent',
    /** User profiles. */
    USERPROFILE: 'com.adobe.eventType.userProfile',
    /** For listeners: any type. */
    WILDCARD: 'com.adobe.eventType._wildcard_',
  } as const,
);

/** The event sources of Adobe's SDKs. Any other string is a source too. */
export const EventSource = Object.assign(
  constants('com.adobe.eventSource.', [
    'none',
    'os',
    'requestContent',
    'requestIdentity',
    'requestProfile',
    'requestReset',
    'responseContent',
    'responseIdentity',
    'responseProfile',
    'sharedState',
    'applicationLaunch',
    'applicationClose',
    'updateConsent',
    'resetComplete',
    'updateIdentity',
    'removeIdentity',
    'errorResponseContent',
    'createTracker',
    'trackMedia',
    'contentComplete',
    'debug',
  ]),
  {
    /** Consent preferences from the Edge Network. */
    CONSENT_PREFERENCE: 'consent:preferences',
    /** For listeners: any source. */
    WILDCARD: 'com.adobe.eventSource._wildcard_',
  } as const,
);

/** The name under which the hub publishes its own state, and runs the app's listeners. */
export const HUB_NAME = 'com.adobe.module.eventhub';
