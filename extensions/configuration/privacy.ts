import type { EventData } from '../../core/index.js';

export const PRIVACY_KEY = 'global.privacy';

/** The values of `global.privacy`. */
export const PrivacyStatus = {
  /** Data may be sent. */
  OPT_IN: 'optedin',
  /** Data is to be dropped. */
  OPT_OUT: 'optedout',
  /** Data is to be kept until the user decides. */
  UNKNOWN: 'optunknown',
} as const;

/** A value of `global.privacy`. */
export type PrivacyStatus = (typeof PrivacyStatus)[keyof typeof PrivacyStatus];

export function isPrivacyStatus(value: unknown): value is PrivacyStatus {
  return Object.values<unknown>(PrivacyStatus).includes(value);
}

/** A configuration's privacy status: `optunknown` if it is missing, or anything else. */
export function privacyStatusOf(configuration: EventData | null | undefined): PrivacyStatus {
  const status = configuration?.[PRIVACY_KEY];
  return isPrivacyStatus(status) ? status : PrivacyStatus.UNKNOWN;
}
