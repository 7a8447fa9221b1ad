// Progress goes to stderr: one line that rewrites itself on a terminal, and an occasional plain line in a log.

import { printable } from '../../core/toolkit/index.js';
import type { ReactorActivity } from '../../extensions/reactor/index.js';

export interface Progress {
  /** Says what is being done now. */
  step(text: string): void;
  /** Clears the line. Call it before printing a result. */
  done(): void;
}

type Stream = Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'>;

const LOG_EVERY_MS = 5000;
const CLEAR_LINE = '\r\x1b[K';

export class ProgressLine implements Progress {
  private text = '';
  private requests = 0;
  private drawn = false;
  private loggedAt: number;
  private waitLoggedAt = -Infinity;

  constructor(
    private readonly stream: Stream = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    this.loggedAt = now();
  }

  private get isLive(): boolean {
    return this.stream.isTTY && process.env.TERM !== 'dumb';
  }

  step(text: string): void {
    this.text = text;
    this.show();
  }

  done(): void {
    if (this.drawn) this.stream.write(CLEAR_LINE);
    this.drawn = false;
    this.text = '';
  }

  /** A line that stays. */
  note(text: string): void {
    this.stream.write(`${this.drawn ? CLEAR_LINE : ''}${printable(text)}\n`);
    this.drawn = false;
  }

  observe(activity: ReactorActivity): void {
    if (activity.type === 'incomplete-list') this.note(`warning: ${activity.reason}`);
    if (activity.type === 'response') {
      this.requests++;
      this.show();
    }
    if (activity.type === 'wait' || activity.type === 'retry') {
      const seconds = Math.ceil(activity.delayMs / 1000);
      const isLimit = activity.type === 'wait' || activity.reason === 'status 429';
      this.showWait(
        isLimit ? `Waiting ${seconds} s for the rate limit` : `Retrying in ${seconds} s: ${activity.reason}`,
      );
    }
  }

  private get status(): string {
    return this.requests > 1 ? `${this.text} (${this.requests} requests)` : this.text;
  }

  private show(): void {
    if (this.text === '') return;
    if (this.isLive) this.draw(this.status);
    else if (this.now() - this.loggedAt >= LOG_EVERY_MS) {
      this.loggedAt = this.now();
      this.note(this.status);
    }
  }

  private showWait(wait: string): void {
    if (this.isLive) this.draw(this.text ? `${wait} · ${this.status}` : wait);
    else if (this.now() - this.waitLoggedAt >= LOG_EVERY_MS) {
      this.waitLoggedAt = this.now();
      this.note(wait);
    }
  }

  private draw(line: string): void {
    // A line that wraps could not be cleared.
    this.stream.write(CLEAR_LINE + printable(line).slice(0, (this.stream.columns || 80) - 1));
    this.drawn = true;
  }
}
