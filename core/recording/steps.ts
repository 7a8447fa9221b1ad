// Turns a hub's signals into plain data. Everything that a user's code wrote passes the redactor here.

import { messageOf } from '../errors.js';
import type { Event } from '../events/event.js';
import type { ErrorSignal, StallSignal } from '../hub/signals.js';
import type { TraceRecord } from '../hub/trace.js';
import type { RecordedStep } from './format.js';
import type { Redactor } from './redact.js';

const numberOf = (event: Event): number => event.number ?? 0;

export class Steps {
  readonly #redactor: Redactor;
  readonly #written = new WeakSet<Event>();

  constructor(redactor: Redactor) {
    this.#redactor = redactor;
  }

  ofTrace(trace: TraceRecord): RecordedStep {
    const redactor = this.#redactor;
    switch (trace.kind) {
      case 'dispatch': {
        const { event, origin = null } = trace;
        this.#written.add(event);
        return { kind: 'dispatch', origin, event: { ...event.toJSON(), data: redactor.data(event.data) } };
      }
      case 'publish': {
        const { event } = trace;
        const changed = this.#written.has(event) ? {} : { data: redactor.data(event.data) };
        return { kind: 'publish', number: numberOf(event), ...changed };
      }
      case 'gated':
      case 'start':
      case 'done':
      case 'dropped':
        return { kind: trace.kind, extension: trace.extension, number: numberOf(trace.event) };
      case 'state':
      case 'refused': {
        const { kind, extension, xdm, version, status, value } = trace;
        return { kind, extension, xdm, version, status, value: redactor.data(value) };
      }
      case 'settled':
        return {
          kind: 'settled',
          number: numberOf(trace.event),
          response: trace.response && numberOf(trace.response),
          failure: this.#text(trace.failure),
        };
      default:
        return trace;
    }
  }

  ofError({ error, extension, phase, event }: ErrorSignal): RecordedStep {
    const { code, stack } = Object(error) as { code?: unknown; stack?: unknown };
    return {
      kind: 'error',
      extension,
      phase,
      number: event?.number ?? null,
      message: this.#redactor.text(messageOf(error)),
      code: this.#text(code),
      stack: this.#text(stack),
    };
  }

  ofStall({ extension, message, diagnosis }: StallSignal): RecordedStep {
    const { hub, queued, requests, cycles } = diagnosis;
    const extensions = diagnosis.extensions.map((one) => ({
      ...one,
      note: this.#text(one.note) ?? null,
      summary: this.#redactor.text(one.summary),
    }));
    return {
      kind: 'stall',
      extension,
      message: this.#redactor.text(message),
      diagnosis: { hub, queued, extensions, requests, cycles },
    };
  }

  #text(text: unknown): string | undefined {
    return typeof text === 'string' ? this.#redactor.text(text) : undefined;
  }
}
