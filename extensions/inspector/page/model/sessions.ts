import { isHeader, type Line } from './entries.js';
import { Session } from './session.js';

/** The latest session in a run of lines. While paused, lines are kept and not applied. */
export class Sessions {
  current: Session | undefined;
  /** Lines that could not be understood. */
  skipped = 0;
  #held: Line[][] | undefined;

  get paused(): boolean {
    return this.#held !== undefined;
  }

  add(lines: Line[]): void {
    if (this.#held) return void this.#held.push(lines);
    for (const line of lines) {
      try {
        if (isHeader(line)) this.current = new Session(line);
        else this.current?.add(line);
      } catch {
        this.skipped++;
      }
    }
  }

  togglePause(): void {
    const held = this.#held;
    this.#held = held ? undefined : [];
    for (const lines of held ?? []) this.add(lines);
  }
}
