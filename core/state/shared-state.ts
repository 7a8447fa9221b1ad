import type { EventData } from '../events/data.js';

/** Whether a state has a value (`SET`), is promised one (`PENDING`), or was never written (`NONE`). */
export const SharedStateStatus = { SET: 'SET', PENDING: 'PENDING', NONE: 'NONE' } as const;
/** One of the values of the constant of the same name. */
export type SharedStateStatus = 'SET' | 'PENDING' | 'NONE';

/** Whether a read stops at a pending version (`ANY`), or looks past it (`LAST_SET`). */
export const SharedStateResolution = { ANY: 'ANY', LAST_SET: 'LAST_SET' } as const;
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
