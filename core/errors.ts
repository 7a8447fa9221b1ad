import type { Diagnosis } from './diagnosis/diagnosis.js';

/** The codes that the core raises. Extensions add their own. */
export type HubErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_DATA'
  | 'INVALID_EXTENSION_NAME'
  | 'EXTENSION_ALREADY_REGISTERED'
  | 'EXTENSION_NOT_REGISTERED'
  | 'EXTENSION_INIT_FAILED'
  | 'EXTENSION_FAILED'
  | 'TIMEOUT'
  | 'ABORTED'
  | 'BACKLOG_FULL'
  | 'SHUT_DOWN'
  | 'STORAGE_CORRUPT'
  | 'STORAGE_FAILED';

/** Why a request got no response in time. */
export type TimeoutReason = 'not-started' | 'no-listener' | 'blocked' | 'listener-failed' | 'no-response';

/** Every error that this package raises. Branch on `code`: messages may be reworded. */
export class HubError extends Error {
  /** The class name, kept through minification. */
  override name = 'HubError';
  /** A stable identifier of the cause. */
  readonly code: HubErrorCode | (string & {});
  /** Only with `TIMEOUT`: why no response came. */
  declare readonly reason?: TimeoutReason;
  /** Only with `TIMEOUT`: the whole hub at the moment the time ran out. */
  declare readonly diagnosis?: Diagnosis;

  /** The message should name its subject and say what to do next. */
  constructor(code: HubErrorCode | (string & {}), message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** Throws `INVALID_ARGUMENT` unless `valid`. Types do not protect JavaScript callers. */
export function requireArgument(valid: boolean, message: string): asserts valid {
  if (!valid) throw new HubError('INVALID_ARGUMENT', message);
}

/** The message of anything that was thrown, even of a value that cannot be turned into text. */
export function messageOf(thrown: unknown): string {
  try {
    return String((thrown as { message?: string } | null | undefined)?.message ?? thrown);
  } catch {
    return 'an unprintable value';
  }
}
