// Works out why a request got no response, at the moment its time runs out.

import type { Mailbox } from '../delivery/mailbox.js';
import type { OpenRequest } from '../delivery/requests.js';
import { HubError, type TimeoutReason } from '../errors.js';
import { type Event, labelOf } from '../events/event.js';
import type { Runtime } from '../hub/runtime.js';
import { printable, quote } from '../text.js';
import { diagnose, hearersOf } from './diagnose.js';
import type { Diagnosis } from './diagnosis.js';
import { describeChain, nameOf, NOT_STARTED } from './sentences.js';

const listOf = (mailboxes: readonly Mailbox[]): string =>
  mailboxes.map(({ name }) => nameOf(name)).join(', ');

/** A listener for the same type with another source, which is the usual slip. */
function nearMiss(mailboxes: readonly Mailbox[], event: Event): string[] {
  return mailboxes
    .flatMap(({ name, listeners }) =>
      [...listeners.all]
        .filter(({ type, source }) => type === event.type.toLowerCase() && source)
        .map(({ source }) => `${nameOf(name)} listens to that type with source ${quote(source as string)}`),
    )
    .slice(0, 3);
}

function findCause(
  runtime: Runtime,
  { event, failure }: OpenRequest,
  diagnosis: Diagnosis,
): [reason: TimeoutReason, ...lines: string[]] {
  const { started, published, intake, mailboxes } = runtime.dispatcher;
  const number = event.number as number;
  const everybody = [...mailboxes];
  const registering = everybody.filter(({ isOpen }) => !isOpen);
  const explain = (held: readonly Mailbox[]): string[] =>
    describeChain(
      diagnosis,
      held.map(({ name }) => name),
    );
  const isBehind = ({ processed, inFlight }: Mailbox): boolean =>
    processed < number && inFlight?.number !== number;

  if (!started) return ['not-started', NOT_STARTED, ...explain(registering)];
  if (published < number) return ['blocked', `the hub is still working through ${intake.length} events`];
  const hearers = hearersOf(runtime, event);
  const held = hearers.filter(isBehind);
  if (held.length) return ['blocked', ...explain(held)];
  if (failure) return ['listener-failed', failure];
  const losers = hearers.filter(({ lastDropped }) => lastDropped >= number);
  if (losers.length) return ['blocked', `${listOf(losers)} lost events to a full backlog`];
  // Whoever heard it may have passed the work on to somebody who is stuck.
  if (hearers.length) {
    const stuck = everybody.filter(({ waitingSince }) => waitingSince !== undefined);
    return [
      'no-response',
      `${listOf(hearers)} heard it, but dispatched no response to it`,
      ...explain(stuck),
    ];
  }
  const possible = [...registering, ...hearersOf(runtime, event, true).filter(isBehind)];
  if (possible.length) return ['blocked', ...explain(possible)];
  const nobody = `no extension listens to type ${quote(event.type)} with source ${quote(event.source)}`;
  return ['no-listener', nobody, ...nearMiss(everybody, event)];
}

export function explainTimeout(runtime: Runtime, request: OpenRequest): HubError {
  const diagnosis = diagnose(runtime);
  const [reason, ...lines] = findCause(runtime, request, diagnosis);
  const message = `${labelOf(request.event)} timed out after ${request.timeout} ms: ${lines.join('; ')}`;
  return Object.assign(new HubError('TIMEOUT', printable(message)), { reason, diagnosis });
}
