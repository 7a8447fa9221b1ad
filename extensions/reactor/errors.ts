import { HubError } from '../../core/index.js';

/** One entry of a JSON:API `errors` list. */
export interface ServiceError {
  /** Adobe's code, such as `not-unique`. */
  readonly code?: string;
  /** A short summary. */
  readonly title?: string;
  /** What was wrong in this case. */
  readonly detail?: string;
  /** The part of the request at fault, such as `/data/attributes/name`. */
  readonly pointer?: string;
}

/** What a {@link ReactorError} may carry besides its message. */
export interface ReactorErrorDetails {
  /** The HTTP status. */
  readonly status?: number;
  /** The service's own account. */
  readonly errors?: readonly ServiceError[];
  /** Adobe's id for the request. */
  readonly requestId?: string;
  /** The wait that the service asked for, in seconds. */
  readonly retryAfter?: number;
  /** The resource to ask about again. */
  readonly resourceId?: string;
  /** The failure behind this one. */
  readonly cause?: unknown;
}

/** Any failure of the Reactor client. It never holds a secret or a token. */
export class ReactorError extends HubError {
  override name = 'ReactorError';
  /** The HTTP status, if a reply came. */
  readonly status: number | undefined;
  /** The service's own account; empty if it gave none. */
  readonly errors: readonly ServiceError[];
  /** Adobe's id for the request, for their support. */
  readonly requestId: string | undefined;
  /** After a wait that ran out or a failed build or upload: the id to ask about again. */
  readonly resourceId: string | undefined;

  /** The message should name its subject and say what to do next. */
  constructor(code: string, message: string, details: ReactorErrorDetails = {}) {
    super(code, message, details.cause === undefined ? undefined : { cause: details.cause });
    this.status = details.status;
    this.errors = details.errors ?? [];
    this.requestId = details.requestId;
    this.resourceId = details.resourceId;
  }
}

/** The client's options are wrong. The code is `REACTOR_CONFIGURATION`. */
export class ConfigurationError extends ReactorError {
  override name = 'ConfigurationError';

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_CONFIGURATION', message, details);
  }
}

/** No token could be had, or a fresh one was refused (401). The code is `REACTOR_AUTHENTICATION`. */
export class AuthenticationError extends ReactorError {
  override name = 'AuthenticationError';

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_AUTHENTICATION', message, details);
  }
}

/** The credentials lack a right (403). The code is `REACTOR_AUTHORIZATION`. */
export class AuthorizationError extends ReactorError {
  override name = 'AuthorizationError';

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_AUTHORIZATION', message, details);
  }
}

/** There is no such resource (404), or the library does not hold it. The code is `REACTOR_NOT_FOUND`. */
export class ResourceNotFoundError extends ReactorError {
  override name = 'ResourceNotFoundError';

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_NOT_FOUND', message, details);
  }
}

/** The service refused the content of the request (400, 422). The code is `REACTOR_UNPROCESSABLE`. */
export class UnprocessableEntityError extends ReactorError {
  override name = 'UnprocessableEntityError';
  /** What it objected to. */
  readonly validationErrors: readonly ServiceError[];

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_UNPROCESSABLE', message, details);
    this.validationErrors = this.errors;
  }
}

/** The service still answered 429 after every retry. The code is `REACTOR_RATE_LIMITED`. */
export class RateLimitError extends ReactorError {
  override name = 'RateLimitError';
  /** The wait that the service asked for, in seconds, if it did. */
  readonly retryAfter: number | undefined;

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_RATE_LIMITED', message, details);
    this.retryAfter = details?.retryAfter;
  }
}

/** The service failed (5xx). The code is `REACTOR_SERVER`. */
export class ServerError extends ReactorError {
  override name = 'ServerError';

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_SERVER', message, details);
  }
}

/** A reply was not the JSON:API document expected. The code is `REACTOR_PARSE`. */
export class ParseError extends ReactorError {
  override name = 'ParseError';

  /** See {@link ReactorError}. */
  constructor(message: string, details?: ReactorErrorDetails) {
    super('REACTOR_PARSE', message, details);
  }
}
