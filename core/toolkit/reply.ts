// An error cannot travel in an event, so a response holds either a result or an error's code and message.

import { HubError, messageOf } from '../errors.js';
import type { EventDefinition } from '../events/define-event.js';
import type { Event } from '../events/event.js';
import type { ExtensionApi } from '../extension/api.js';

/** An error as event data. */
export interface ReplyError {
  /** The code of a `HubError`, or else `EXTENSION_FAILED`. */
  readonly code: string;
  /** Its message. */
  readonly message: string;
}

/** The data of a response to a request that may fail. */
export type Reply<Failure extends ReplyError = ReplyError> =
  | {
      /** What was asked for. */
      readonly result: unknown;
    }
  | {
      /** Why there is no result. */
      readonly error: Failure;
    };

/** Anything that was thrown, as event data. */
export function toReplyError(thrown: unknown): ReplyError {
  return { code: thrown instanceof HubError ? thrown.code : 'EXTENSION_FAILED', message: messageOf(thrown) };
}

/**
 * Responds to each request of one kind with a {@link Reply}. Answers run beside the extension's queue, so a
 * slow one holds up no other event, and one that ends after the extension has gone is dropped.
 *
 * @param describe - Replaces {@link toReplyError}, to say more about a failure.
 */
export function replyTo<Data extends object | null>(
  api: ExtensionApi,
  definition: EventDefinition<Data, Reply>,
  answer: (request: Event) => unknown,
  describe: (thrown: unknown) => ReplyError = toReplyError,
): void {
  const respond = async (request: Event): Promise<Event> => {
    try {
      return definition.respond(request, { result: await answer(request) });
    } catch (thrown) {
      return definition.respond(request, { error: describe(thrown) });
    }
  };
  api.registerEventListener(definition, (request) => {
    respond(request)
      .then((response) => api.signal.aborted || api.dispatch(response))
      .catch((error: unknown) => api.reportError(error, request));
  });
}
