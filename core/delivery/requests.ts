// Requests that await a response. Each ends exactly once, and takes its timer and abort listener with it.

import { HubError, messageOf } from '../errors.js';
import { type Event, labelOf } from '../events/event.js';
import type { Environment } from '../hub/environment.js';

export interface OpenRequest {
  readonly event: Event;
  /** The registration that asked. A name would not tell it from a successor. */
  readonly from: { readonly name: string };
  readonly timeout: number;
  readonly since: number;
  /** What a listener threw at it. */
  failure?: string;
  readonly settle: (outcome: Event | HubError) => void;
}

export interface RequestPlan extends Pick<OpenRequest, 'event' | 'from' | 'timeout' | 'settle'> {
  readonly signal: AbortSignal | undefined;
  readonly explainTimeout: (request: OpenRequest) => HubError;
}

export function aborted(event: Event, cause: unknown): HubError {
  return new HubError('ABORTED', `${labelOf(event)} was aborted before its response came.`, { cause });
}

export class Requests {
  /** By the id of the request's event. */
  readonly open = new Map<string, OpenRequest>();
  readonly #env: Environment;

  constructor(env: Environment) {
    this.#env = env;
  }

  add({ event, from, timeout, signal, settle, explainTimeout }: RequestPlan): void {
    const { clock, signals } = this.#env;
    const request: OpenRequest = {
      event,
      from,
      timeout,
      since: clock.now(),
      settle: (outcome) => {
        if (!this.open.delete(event.id)) return;
        clock.clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
        if (signals.tracing) {
          const end =
            outcome instanceof HubError
              ? { response: null, failure: outcome.message }
              : { response: outcome };
          signals.emit('trace', { kind: 'settled', event, ...end });
        }
        settle(outcome);
      },
    };
    const abort = (): void => request.settle(aborted(event, signal?.reason));
    const timer =
      timeout < Infinity
        ? clock.setTimeout(() => request.settle(explainTimeout(request)), timeout)
        : undefined;
    signal?.addEventListener('abort', abort);
    this.open.set(event.id, request);
  }

  answer(id: string, response: Event): void {
    this.open.get(id)?.settle(response);
  }

  noteFailure(event: Event, extension: string, error: unknown): void {
    const request = this.open.get(event.id);
    if (request) request.failure ??= `the listener of ${extension} threw: ${messageOf(error)}`;
  }

  /** Ends the requests of one extension, or of everybody. */
  cancel(code: 'SHUT_DOWN' | 'ABORTED', why: string, only?: OpenRequest['from']): void {
    for (const { event, from, settle } of this.open.values()) {
      if (from === (only ?? from)) settle(new HubError(code, `${labelOf(event)} got no response: ${why}.`));
    }
  }
}
