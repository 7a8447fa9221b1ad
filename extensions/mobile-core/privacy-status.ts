import { HubError } from '../../core/index.js';

/** The visitor's choice, which the configuration keeps as `global.privacy`. */
export const PrivacyStatus = {
  /** `optedin`. */
  OPT_IN: 'OPT_IN',
  /** `optedout`. */
  OPT_OUT: 'OPT_OUT',
  /** `optunknown`, no value, or any other. */
  UNKNOWN: 'UNKNOWN',
} as const;

/** A privacy status, as Adobe's SDKs name it. */
export type PrivacyStatus = (typeof PrivacyStatus)[keyof typeof PrivacyStatus];

const SETTINGS = [
  [PrivacyStatus.OPT_IN, 'optedin'],
  [PrivacyStatus.OPT_OUT, 'optedout'],
  [PrivacyStatus.UNKNOWN, 'optunknown'],
] as const;

export type PrivacySetting = (typeof SETTINGS)[number][1];

export function toPrivacySetting(status: PrivacyStatus | PrivacySetting): PrivacySetting {
  const pair = SETTINGS.find(([name, setting]) => status === name || status === setting);
  if (pair) return pair[1];
  throw new HubError('INVALID_ARGUMENT', 'setPrivacyStatus needs PrivacyStatus.OPT_IN, OPT_OUT or UNKNOWN.');
}

export function fromPrivacySetting(value: PrivacySetting): PrivacyStatus {
  return SETTINGS.find(([, setting]) => value === setting)?.[0] ?? PrivacyStatus.UNKNOWN;
}
