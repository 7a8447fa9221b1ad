// An extension's readyForEvent, and what the hub learned from its last refusal.

import { isStrayPromise } from '../contain.js';
import type { Wait } from '../diagnosis/diagnosis.js';
import { messageOf, requireArgument } from '../errors.js';
import type { Event } from '../events/event.js';
import type { Dispatcher } from './dispatcher.js';
import type { Mailbox } from './mailbox.js';

export class Gate {
  readonly mailbox: Mailbox;
  /** Whether the last answer was no. */
  shut = false;
  /** The states that it read for that answer, and did not find set. */
  waits: Wait[] = [];
  /** What it threw in place of that answer. */
  failure: string | null = null;
  readonly #dispatcher: Dispatcher;
  readonly #ask: (event: Event) => unknown;

  constructor(dispatcher: Dispatcher, mailbox: Mailbox, ask: (event: Event) => unknown) {
    this.#dispatcher = dispatcher;
    this.mailbox = mailbox;
    this.#ask = ask;
  }

  admits(event: Event): boolean {
    const failedBefore = this.failure !== null;
    if (this.waits.length) this.waits = [];
    this.#dispatcher.asking = this;
    try {
      const answer = this.#ask(event);
      requireArgument(!isStrayPromise(answer), 'readyForEvent cannot be async.');
      this.shut = !answer;
      this.failure = null;
    } catch (error) {
      this.#dispatcher.asking = undefined;
      this.shut = true;
      this.failure = messageOf(error);
      // It is asked again at every new event, and one report is enough.
      if (!failedBefore) this.#dispatcher.env.report(error, this.mailbox.name, 'readyForEvent', event);
    }
    this.#dispatcher.asking = undefined;
    return !this.shut;
  }

  noteWait(wait: Wait): void {
    if (!this.waits.some(({ owner, xdm }) => owner === wait.owner && xdm === wait.xdm)) this.waits.push(wait);
  }
}
