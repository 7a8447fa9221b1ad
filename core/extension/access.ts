// The calls that the app and extensions share, with their arguments checked.

import { ignore } from '../contain.js';
import { aborted } from '../delivery/requests.js';
import { diagnose } from '../diagnosis/diagnose.js';
import { explainTimeout } from '../diagnosis/timeout.js';
import { HubError, requireArgument } from '../errors.js';
import type { EventDefinition } from '../events/define-event.js';
import { type Event, labelOf } from '../events/event.js';
import { check } from '../events/schema.js';
import type { Runtime } from '../hub/runtime.js';
import type { EventListener, HubAccess, ListenerOptions, RequestOptions } from './api.js';
import type { Member } from './member.js';

const DEFAULT_TIMEOUT = 5000;

type PlainArguments = [type: string, source: string, listener: EventListener, options?: ListenerOptions];
type TypedArguments = [
  definition: EventDefinition<unknown, unknown>,
  listener: EventListener,
  options?: ListenerOptions,
];
type ListenerArguments = PlainArguments | TypedArguments;

const isTyped = (args: ListenerArguments): args is TypedArguments =>
  !!args[0] && typeof args[1] === 'function';

function listen(runtime: Runtime, member: Member, ...args: ListenerArguments): () => void {
  if (isTyped(args)) {
    const [{ type, source, schema }, listener, options] = args;
    const checked: EventListener = (event) => {
      check(schema, event.data, labelOf(event));
      return listener(event);
    };
    return listen(runtime, member, type, source, schema ? checked : listener, options);
  }
  const [type, source, listener, options] = args;
  requireArgument(
    typeof type === 'string' && typeof source === 'string' && typeof listener === 'function',
    'registerEventListener needs a type, a source and a function.',
  );
  const signal = options?.signal;
  if (signal?.aborted || member.closed) return ignore;
  const forget = member.mailbox.listeners.add(type, source, listener);
  runtime.env.signals.emit('trace', { kind: 'listen', extension: member.name, type, source });
  const remove = (): void => {
    forget();
    stopWatching();
    signal?.removeEventListener('abort', remove);
  };
  // A signal may outlive the hub, and must not keep it alive.
  const stopWatching = signal ? member.onClose(remove) : ignore;
  signal?.addEventListener('abort', remove);
  return remove;
}

/** @param origin - Who dispatches: the extension's name, or `null` for the app. */
export function createAccess(runtime: Runtime, member: Member, origin: () => string | null): HubAccess {
  const { dispatcher, env } = runtime;

  /** Throws for bad arguments and refusals. Any later outcome goes to `settle`. */
  const send = (
    given: Event,
    { timeout = DEFAULT_TIMEOUT, signal }: RequestOptions,
    settle: (outcome: Event | HubError) => void,
  ): void => {
    requireArgument(
      typeof timeout === 'number' && timeout >= 0,
      'A timeout is in milliseconds: 0 to Infinity.',
    );
    if (signal?.aborted) throw aborted(given, signal.reason);
    // As the app's, so that after shutdown it is refused and not ignored.
    const event = dispatcher.dispatch(given, dispatcher.closed ? null : origin());
    dispatcher.requests.add({
      event,
      from: member,
      timeout,
      signal,
      settle,
      explainTimeout: (request) => explainTimeout(runtime, request),
    });
  };

  const reader =
    (xdm: boolean): HubAccess['getSharedState'] =>
    (state, event = null, barrier = false, resolution = 'ANY') => {
      const definition = typeof state === 'object' ? (state as typeof state | null) : null;
      const owner = definition ? definition.owner : (state as string);
      const result = runtime.states.read(owner, xdm, event, barrier, resolution);
      if (env.signals.tracing && origin() !== null) {
        env.signals.emit('trace', {
          kind: 'read',
          extension: member.name,
          owner,
          xdm,
          status: result?.status ?? null,
        });
      }
      if (result?.value) definition?.check(result.value as never);
      return result as never;
    };

  return {
    dispatch: (event) => void dispatcher.dispatch(event, origin()),
    request: (event: Event, options: RequestOptions = {}) =>
      new Promise<never>((resolve, reject) => {
        requireArgument(typeof options === 'object', 'request takes options, as in { timeout: 500 }.');
        send(event, options, (outcome) =>
          outcome instanceof HubError ? reject(outcome) : resolve(outcome as never),
        );
      }),
    dispatchEventWithResponseCallback: (event, timeout, given) => {
      const callback = typeof given === 'function' ? { call: given } : given;
      requireArgument(
        typeof (callback as typeof callback | undefined)?.call === 'function',
        'The callback needs a call method.',
      );
      const settle = (outcome: Event | HubError): void => {
        if (!(outcome instanceof HubError)) member.contain(() => callback.call(outcome), 'callback', outcome);
        else if (callback.fail) member.contain(() => callback.fail?.(outcome), 'callback');
        else member.log.warn(outcome.message);
      };
      try {
        send(event, { timeout }, settle);
      } catch (error) {
        // Never inside the call, where the caller may not be ready for it.
        void Promise.resolve(error as HubError).then(settle);
      }
    },
    registerEventListener: (...args: unknown[]) => listen(runtime, member, ...(args as ListenerArguments)),
    getSharedState: reader(false),
    getXDMSharedState: reader(true),
    currentNumber: () => dispatcher.timeline.last,
    diagnose: () => diagnose(runtime),
    onClose: (handler) => member.onClose(handler),
  };
}
