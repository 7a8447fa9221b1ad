import type { Environment } from '../hub/environment.js';
import type { Mailbox } from './mailbox.js';

/** Gathers dropped events into one signal for each extension and burst. */
export class Overflow {
  readonly #env: Environment;
  readonly #counts = new Map<Mailbox, number>();
  /** The wait for which each mailbox was last logged, since a stuck one loses an event at every dispatch. */
  readonly #logged = new WeakMap<Mailbox, number | undefined>();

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
    for (const [mailbox, dropped] of counts) {
      const { name, waitingSince } = mailbox;
      if (!this.#logged.has(mailbox) || this.#logged.get(mailbox) !== waitingSince) {
        log.warn(
          `${name} is stuck with ${limits.maxBacklog} events, and is losing its oldest. See hub.diagnose().`,
        );
      }
      this.#logged.set(mailbox, waitingSince);
      signals.emit('overflow', { extension: name, dropped, total: mailbox.dropped });
    }
  }
}
