// Looks at the hub shortly after it has done something, and then each second while anything waits.

import type { Clock, TimerHandle } from '../../../core/index.js';
import type { Recordable, Recorder } from '../../../core/recording/index.js';

const AFTER_WORK_MS = 250;
const WHILE_WAITING_MS = 1000;

export class Diagnoses {
  readonly #hub: Recordable;
  readonly #clock: Clock;
  readonly #recorder: Recorder;
  #timer: TimerHandle;
  #dueIn = Infinity;
  #last = '';

  constructor(hub: Recordable, clock: Clock, recorder: Recorder) {
    this.#hub = hub;
    this.#clock = clock;
    this.#recorder = recorder;
    hub.on('trace', () => this.#lookIn(AFTER_WORK_MS));
    this.#lookIn(AFTER_WORK_MS);
  }

  /** Has the next one sent even if nothing changed. */
  restate(): void {
    this.#last = '';
    this.#lookIn(AFTER_WORK_MS);
  }

  close(): void {
    this.#look();
    this.#clock.clearTimeout(this.#timer);
    this.#dueIn = 0;
  }

  #lookIn(ms: number): void {
    if (this.#dueIn <= ms) return;
    this.#clock.clearTimeout(this.#timer);
    this.#dueIn = ms;
    this.#timer = this.#clock.setTimeout(() => this.#look(), ms, { background: true });
  }

  #look(): void {
    this.#clock.clearTimeout(this.#timer);
    this.#dueIn = Infinity;
    const { hub, queued, extensions, requests, cycles } = this.#hub.diagnose();
    if (requests.length || extensions.some(({ status }) => status !== 'idle')) this.#lookIn(WHILE_WAITING_MS);
    const diagnosis = { hub, queued, extensions, requests, cycles };
    const text = JSON.stringify(diagnosis);
    if (text === this.#last) return;
    this.#last = text;
    this.#recorder.annotate('diagnosis', (redact) => ({
      diagnosis: {
        ...diagnosis,
        extensions: extensions.map((one) => ({
          ...one,
          note: one.note && redact.text(one.note),
          summary: redact.text(one.summary),
        })),
      },
    }));
  }
}
