import type { Environment } from '../hub/environment.js';
import type { Mailbox } from './mailbox.js';

/** Gathers dropped events into one signal for each extension and burst. */
export class Overflow {
  readonly #env: Environment;
  readonly #counts = new Map<Mailbox, number>();

  constructor(env: Environment) {
    this.#env = env;
  }

  count(mailbox: Mailbox): void {
    if (!this.#counts.size) void Promise.resolve().then(() => this.#flush());
    this.#counts.set(mailbox, (this.#counts.get(mailbox) ?? 0) + 1);
  }

  #flush(): void {
    const { log, limits, signals } = this.#env;
    const counts = [...this.#counts];
    this.#counts.clear();
    for (const [{ name: extension, dropped: total }, dropped] of counts) {
      // A stuck extension loses an event at every dispatch, which would flood the log.
      if (dropped === total)
        log.warn(`${extension} is stuck with ${limits.maxBacklog} events, and is losing its oldest.`);
      signals.emit('overflow', { extension, dropped, total });
    }
  }
}
