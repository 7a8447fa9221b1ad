// The words of a diagnosis.

import { HUB_NAME } from '../events/constants.js';
import { labelOf } from '../events/event.js';
import { printable } from '../text.js';
import type { Diagnosis, ExtensionDiagnosis, Wait } from './diagnosis.js';

export const NOT_STARTED = 'the hub has not started. Call hub.start() or hub.registerExtensions()';

export const nameOf = (name: string): string => (name === HUB_NAME ? 'the app' : name);
const events = (count: number): string => `${count} event${count === 1 ? '' : 's'}`;
const aside = (note: string | null | undefined): string => (note ? ` (${note})` : '');

function describeWait({ owner, xdm, cause, since }: Wait): string {
  const state = xdm ? `the XDM state of ${owner}` : owner;
  return {
    missing: `${state}, which is not registered`,
    unset: `${state}, which has set no state`,
    pending: `${state}, pending since ${since ? `#${since}` : 'the start'}`,
    barrier: `${owner} to finish that event`,
    request: `${nameOf(owner)} to answer #${since ?? ''}`,
  }[cause];
}

export function describeExtension(
  { name, status, event, waitedMs, waitingFor, backlog, dropped, note }: Omit<ExtensionDiagnosis, 'summary'>,
  gateFailure: string | null | undefined,
  noteOf: (owner: string) => string | null | undefined,
): string {
  const waited = `has waited ${waitedMs} ms at event #${event?.number ?? ''}`;
  const awaited = waitingFor.map((wait) => describeWait(wait) + aside(noteOf(wait.owner))).join(' and for ');
  const refusal = gateFailure
    ? `threw: ${gateFailure}`
    : 'returns false, though it waits for no shared state';
  const doing = {
    registering: 'is still in onRegistered',
    idle: 'is idle',
    running: `${waited} for ${awaited || 'its listener to finish'}`,
    gated:
      awaited && !gateFailure ? `${waited} for ${awaited}` : `${waited} because its readyForEvent ${refusal}`,
    stopped: `called stopEvents(), and holds ${events(backlog)} until startEvents()`,
  }[status];
  return printable(
    `${nameOf(name)}${aside(note)} ${doing}${dropped ? `, and has lost ${events(dropped)}` : ''}`,
  );
}

const describeCycle = (cycle: readonly string[]): string =>
  printable(`deadlock, a cycle of waiting: ${[...cycle, ...cycle.slice(0, 1)].map(nameOf).join(' → ')}`);

/** Why those extensions are held up, and in turn those they wait for, down to the root cause. */
export function describeChain({ extensions, cycles }: Diagnosis, names: readonly string[]): string[] {
  const involved = new Set(names);
  const lines: string[] = [];
  for (const name of involved) {
    const extension = extensions.find((other) => other.name === name);
    if (!extension || extension.status === 'idle') continue;
    lines.push(extension.summary);
    for (const { owner } of extension.waitingFor) involved.add(owner);
  }
  return [...lines, ...cycles.filter((cycle) => cycle.some((name) => involved.has(name))).map(describeCycle)];
}

export function describeHub({ hub, queued, extensions, requests, cycles }: Diagnosis): string {
  if (hub === 'shut-down') return 'The hub is shut down.';
  const lines = [
    ...extensions.filter(({ name, status }) => name !== HUB_NAME || status !== 'idle').map((e) => e.summary),
    ...cycles.map(describeCycle),
    ...requests.map(
      ({ event, waitedMs }) => `${labelOf(event)} (#${event.number}) is unanswered after ${waitedMs} ms`,
    ),
  ];
  const head = hub === 'running' ? 'The hub is running' : `Holding ${events(queued)}: ${NOT_STARTED}`;
  return [`${head}.`, ...lines].join('\n- ');
}
