// Signals each stall once. One background timer serves all waits, so a wait that ends soon costs nothing.

import { HUB_NAME } from '../events/constants.js';
import type { Runtime } from '../hub/runtime.js';
import type { TimerHandle } from '../ports/clock.js';
import { diagnose } from './diagnose.js';
import { describeChain, NOT_STARTED } from './sentences.js';

export class Watchdog {
  readonly #runtime: Runtime;
  #timer: TimerHandle;
  #isArmed = false;
  #toldUnstarted = false;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Called as a wait begins. A timer that is already set is due sooner, and will set the next. */
  watch(): void {
    if (!this.#isArmed) this.#arm(this.#runtime.env.limits.stallMs);
  }

  close(): void {
    this.#runtime.env.clock.clearTimeout(this.#timer);
  }

  #arm(ms: number): void {
    if (ms === Infinity || this.#runtime.dispatcher.closed) return;
    this.#isArmed = true;
    this.#timer = this.#runtime.env.clock.setTimeout(() => this.#check(), ms, { background: true });
  }

  #check(): void {
    const { dispatcher, env } = this.#runtime;
    const now = env.clock.now();
    let nextCheck = Infinity;
    const isOverdue = (since = Infinity): boolean => {
      const left = since + env.limits.stallMs - now;
      if (left > 0) nextCheck = Math.min(nextCheck, left);
      return left <= 0;
    };
    const stalled = [...dispatcher.queueing].filter(
      (mailbox) => !mailbox.isStalled && isOverdue(mailbox.waitingSince),
    );
    const neverStarted = !this.#toldUnstarted && isOverdue(dispatcher.unstartedSince);
    this.#isArmed = false;
    this.#arm(nextCheck);

    if (neverStarted) {
      this.#toldUnstarted = true;
      this.#signal(HUB_NAME, NOT_STARTED);
    }
    for (const mailbox of stalled) {
      mailbox.isStalled = true;
      this.#signal(mailbox.name);
      // Trims its backlog, and frees a gate that opened without the hub being told.
      mailbox.trim();
      dispatcher.wake(mailbox);
    }
  }

  #signal(extension: string, cause?: string): void {
    const { log, signals } = this.#runtime.env;
    const diagnosis = diagnose(this.#runtime);
    const message = cause ?? describeChain(diagnosis, [extension]).join('; ');
    log.warn(`Stalled: ${message}`);
    signals.emit('stall', { extension, message, diagnosis });
  }
}
