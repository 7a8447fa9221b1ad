// Reads the hub's parts into a Diagnosis. Nothing here runs an extension's code or changes anything.

import { hearsAll } from '../delivery/listeners.js';
import type { Mailbox } from '../delivery/mailbox.js';
import type { Event } from '../events/event.js';
import type { Member } from '../extension/member.js';
import type { Runtime } from '../hub/runtime.js';
import { findCycles } from './cycles.js';
import type { Diagnosis, EventSummary, ExtensionDiagnosis, Wait } from './diagnosis.js';
import { describeExtension, describeHub } from './sentences.js';

const summarize = ({ number = 0, name, type, source }: Event): EventSummary => ({
  number,
  name,
  type,
  source,
});

/** The mailboxes that listen for `event` in particular or, with `wildcards`, in any way. */
export function hearersOf({ dispatcher }: Runtime, event: Event, wildcards = false): Mailbox[] {
  return [...dispatcher.mailboxes].filter(
    ({ listeners, joinedAfter }) =>
      joinedAfter < (event.number as number) &&
      listeners.matching(event).some((listener) => wildcards || !hearsAll(listener)),
  );
}

/** A listener that has not finished is taken to await the requests that its extension made meanwhile. */
function awaitedHearers(runtime: Runtime, { name, inFlight }: Mailbox): Wait[] {
  const waits = new Map<string, Wait>();
  for (const { from, event } of runtime.dispatcher.requests.open.values()) {
    const since = event.number as number;
    if (from.name !== name || since < (inFlight?.number as number)) continue;
    for (const { name: owner, processed } of hearersOf(runtime, event)) {
      if (processed < since) waits.set(owner, { owner, xdm: false, cause: 'request', since });
    }
  }
  return [...waits.values()];
}

function statusOf({ isOpen, inFlight, isStopped, gate, backlog }: Mailbox): ExtensionDiagnosis['status'] {
  if (!isOpen) return 'registering';
  if (inFlight) return 'running';
  if (isStopped) return 'stopped';
  if (gate?.shut) return 'gated';
  return backlog.length ? 'running' : 'idle';
}

function diagnoseMember(runtime: Runtime, { name, mailbox, note }: Member, now: number): ExtensionDiagnosis {
  const { inFlight, backlog, gate, waitingSince = now, dropped } = mailbox;
  const status = statusOf(mailbox);
  const event = inFlight ?? backlog.peek();
  const gateWaits = status === 'gated' && gate ? [...gate.waits] : [];
  const facts = {
    name,
    status,
    event: event ? summarize(event) : null,
    waitedMs: Math.round(now - waitingSince),
    waitingFor: inFlight ? awaitedHearers(runtime, mailbox) : gateWaits,
    backlog: backlog.length,
    dropped,
    note,
  };
  const noteOf = (owner: string): string | null | undefined => runtime.registry.find(owner)?.note;
  return { ...facts, summary: describeExtension(facts, gate?.failure, noteOf) };
}

export function diagnose(runtime: Runtime): Diagnosis {
  const { dispatcher, registry, env } = runtime;
  const now = env.clock.now();
  const extensions = [...registry.members.values()].map((member) => diagnoseMember(runtime, member, now));
  const diagnosis: Diagnosis = {
    hub: dispatcher.closed ? 'shut-down' : dispatcher.started ? 'running' : 'not-started',
    queued: dispatcher.intake.length,
    extensions,
    requests: [...dispatcher.requests.open.values()].map(({ event, from, since }) => ({
      event: summarize(event),
      from: from.name,
      waitedMs: Math.round(now - since),
    })),
    cycles: findCycles(
      new Map(extensions.map(({ name, waitingFor }) => [name, waitingFor.map((w) => w.owner)])),
    ),
  };
  // Not enumerable, so that the rest can be cloned, compared and sent as JSON.
  return Object.defineProperty(diagnosis, 'toString', { value: () => describeHub(diagnosis) });
}
