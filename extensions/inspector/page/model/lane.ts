// One extension's dealings with events. The hub reports no "queued" step, so that is inferred here.
import type { EventJson } from '../../../../core/index.js';
import type { Standing } from './entries.js';

export type Status = 'queued' | 'gated' | 'running' | 'done' | 'failed' | 'dropped' | 'passed';

/** When each step of one delivery happened. */
export interface Delivery {
  gated?: number;
  start?: number;
  done?: number;
  dropped?: number;
  failed?: number;
}

const WILDCARD = /\._wildcard_$/;

export class Lane {
  readonly name: string;
  /** The newest event that it is known to have got to. A half means that it is between two. */
  reached = 0;
  gone = false;
  /** What the latest diagnosis says of it, until it moves on. */
  standing: Standing | undefined;
  readonly #joinedAfter: number;
  readonly #listeners = new Set<string>();

  constructor(name: string, joinedAfter: number) {
    this.name = name;
    this.#joinedAfter = joinedAfter;
  }

  listen(type: string, source: string): void {
    const [first, second] = [type, source].map((part) => (WILDCARD.test(part) ? '*' : part.toLowerCase()));
    this.#listeners.add(`${first}\n${second}`);
  }

  /** Whether an event that it has not touched is still ahead of it. */
  awaits(number: number, event: EventJson): boolean {
    if (this.gone || number <= this.reached || number <= this.#joinedAfter) return false;
    const head = this.standing?.status === 'running' ? undefined : this.standing?.event;
    if (head && number >= head.number) return true;
    if (event.responseId) return this.#listeners.has('*\n*');
    return [event.type.toLowerCase(), '*'].some((type) =>
      [event.source.toLowerCase(), '*'].some((source) => this.#listeners.has(`${type}\n${source}`)),
    );
  }

  statusOf(number: number, { start, done, dropped, failed }: Delivery): Status {
    if (failed !== undefined) return 'failed';
    if (done !== undefined) return 'done';
    if (dropped !== undefined || (this.gone && number >= this.reached)) return 'dropped';
    if (start !== undefined) return 'running';
    // A gate is also asked about events that nobody listens to, and those pass it without a start.
    return number < this.reached ? 'passed' : 'gated';
  }
}
