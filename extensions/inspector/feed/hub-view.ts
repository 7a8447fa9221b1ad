// The hub as the feed shows it: without the inspector's own doings, and with what came just before it.

import {
  type Diagnosis,
  type Event,
  EventSource,
  EventType,
  type ExtensionApi,
  HUB_NAME,
  type HubSignals,
  type TraceRecord,
} from '../../../core/index.js';
import type { Recordable } from '../../../core/recording/index.js';
import { RULES_API_TYPE } from '../../rules/index.js';

type TraceHandler = (trace: TraceRecord) => unknown;

export class HubView implements Recordable {
  readonly #api: ExtensionApi;
  readonly #name: string;
  readonly #joinedAfter: number;
  readonly #handlers = new Set<TraceHandler>();
  /** The version that each state was last written at. */
  readonly #versions = new Map<string, number>();

  constructor(api: ExtensionApi, name: string) {
    this.#api = api;
    this.#name = name;
    this.#joinedAfter = api.currentNumber();
    api.on('trace', (trace) => this.#pass(trace));
  }

  currentNumber(): number {
    return this.#api.currentNumber();
  }

  diagnose(): Diagnosis {
    const diagnosis = this.#api.diagnose();
    return { ...diagnosis, extensions: diagnosis.extensions.filter(({ name }) => name !== this.#name) };
  }

  on<Name extends keyof HubSignals>(name: Name, handler: (signal: HubSignals[Name]) => unknown): () => void {
    if (name !== 'trace') return this.#api.on(name, handler);
    this.#handlers.add(handler as TraceHandler);
    return () => void this.#handlers.delete(handler as TraceHandler);
  }

  /** Tells every state as it stands, for a page that missed its writing. */
  restate(): void {
    for (const { name: extension } of this.diagnose().extensions) {
      for (const xdm of [false, true]) {
        const state = this.#api[xdm ? 'getXDMSharedState' : 'getSharedState'](extension);
        const version = this.#versions.get(`${xdm} ${extension}`) ?? 0;
        if (state && state.status !== 'NONE')
          this.#emit({ kind: 'state', extension, xdm, version, ...state });
      }
    }
  }

  #pass(trace: TraceRecord): void {
    if ('extension' in trace && trace.extension === this.#name) return;
    if (trace.kind === 'state') this.#versions.set(`${trace.xdm} ${trace.extension}`, trace.version);
    if ('event' in trace && trace.event.type === RULES_API_TYPE) {
      this.#passRulesCall(trace);
      return;
    }
    if (trace.kind === 'publish' && (trace.event.number as number) <= this.#joinedAfter) {
      // Dispatched before the inspector came. Who sent it is no longer known.
      this.#emit({
        kind: 'dispatch',
        event: trace.event,
        origin: isStateChange(trace.event) ? HUB_NAME : null,
      });
    }
    this.#emit(trace);
  }

  /** Explanations quote values without their keys, so redaction by key would miss them here. */
  #passRulesCall(trace: Extract<TraceRecord, { event: Event }>): void {
    const { event } = trace;
    if (event.data && 'eventNumber' in event.data) return;
    const json = { ...event.toJSON(), data: null };
    this.#emit({ ...trace, event: { ...json, toJSON: () => json } as unknown as Event });
  }

  #emit(trace: TraceRecord): void {
    for (const handler of this.#handlers) handler(trace);
  }
}

const isStateChange = ({ type, source }: Event): boolean =>
  type === EventType.HUB && source === EventSource.SHARED_STATE;
