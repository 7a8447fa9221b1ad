import type { EventData } from '../events/data.js';

/** What a read found of a state. */
export const SharedStateStatus = {
  /** It has a value. */
  SET: 'SET',
  /** It is promised one. */
  PENDING: 'PENDING',
  /** It was never written. */
  NONE: 'NONE',
} as const;
/** One of the values of the constant of the same name. */
export type SharedStateStatus = 'SET' | 'PENDING' | 'NONE';

/** Which version a read takes. */
export const SharedStateResolution = {
  /** The newest, even if it is pending. */
  ANY: 'ANY',
  /** The newest that is set. */
  LAST_SET: 'LAST_SET',
} as const;
/** One of the values of the constant of the same name. */
export type SharedStateResolution = 'ANY' | 'LAST_SET';

/** A state as one read found it. */
export interface SharedStateResult<T = EventData> {
  /** Whether `value` is final for that event. */
  readonly status: SharedStateStatus;
  /** Frozen. While pending, the value from before. */
  readonly value: T | null;
}

/** Completes a pending version. */
export interface SharedStateResolver {
  /** Sets the version to a copy of `state`, even if newer ones exist. A second call does nothing. */
  resolve(state: object | null): void;
}
