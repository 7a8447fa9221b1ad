import { isRecord } from '../../core/toolkit/index.js';

export type Context = Readonly<Record<string, string>>;

/** The newest session, and what is counted across sessions. Stored as it is; times are epoch milliseconds. */
export interface Session {
  readonly version: 1;
  readonly installedAt: number;
  readonly launches: number;
  readonly launchedAt: number;
  /** `launchedAt`, moved forward by each pause, so that a session's length is time in the foreground. */
  readonly startedAt: number;
  /** `null` in the foreground. A new process that finds it so knows of a crash. */
  readonly pausedAt: number | null;
  readonly appVersion: string;
  readonly upgrade: { readonly at: number; readonly launches: number } | null;
  readonly context: Context;
}

export const SESSION_KEY = 'session';
export const MAX_SESSION_SECONDS = 604_800;

const areNumbers = (...values: unknown[]): boolean => values.every((value) => typeof value === 'number');

export const isSession = (value: unknown): value is Session =>
  isRecord(value) &&
  value.version === 1 &&
  areNumbers(value.installedAt, value.launches, value.launchedAt, value.startedAt) &&
  (value.pausedAt === null || areNumbers(value.pausedAt)) &&
  (value.upgrade === null ||
    (isRecord(value.upgrade) && areNumbers(value.upgrade.at, value.upgrade.launches))) &&
  typeof value.appVersion === 'string' &&
  isRecord(value.context);

/** The session carried on at `now`, if its pause was short enough. */
export function resume(session: Session | undefined, now: number, timeoutMs: number): Session | undefined {
  if (typeof session?.pausedAt !== 'number') return undefined;
  const pause = now - session.pausedAt;
  if (pause < 0 || pause >= timeoutMs) return undefined;
  return { ...session, startedAt: session.startedAt + pause, pausedAt: null };
}
