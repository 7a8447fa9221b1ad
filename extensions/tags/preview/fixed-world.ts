// Time and randomness for a page and its frames, the same on every run.

import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { HubError } from '../../../core/index.js';
import { VirtualClock } from '../../../core/testing/index.js';
import { messageOf } from '../../../core/toolkit/index.js';
import { define, type PageWindow } from './dom.js';

const MAX_TIMERS = 100_000;
/** A load crosses a few turns of Node's loop inside jsdom, with no sign of it outside. */
const TURNS_PER_LOAD = 10;
const MAX_TURNS = 10_000;
const FRAME_MS = 16;

export class FixedWorld {
  readonly #clock: VirtualClock;
  readonly #start: number;
  readonly #onError: (message: string) => void;
  readonly #timers = new Map<number, ReturnType<VirtualClock['setTimeout']>>();
  readonly #draws = new Map<string, number>();
  #lastId = 0;
  #fired = 0;
  #turns = 0;

  /** `stream` names who is drawing, so that a draw in one rule does not shift the numbers of another. */
  constructor(
    start: number,
    private readonly stream: () => string,
    onError: (message: string) => void,
  ) {
    this.#clock = new VirtualClock(start);
    this.#start = start;
    this.#onError = onError;
  }

  install(window: PageWindow): void {
    this.#installTimers(window);
    const now = (): number => this.#clock.now();
    const RealDate = window.Date;
    define(RealDate, { now });
    window.Date = new Proxy(RealDate, {
      apply: () => new RealDate(now()).toString(),
      construct: (target, args, derived) =>
        Reflect.construct(target, args.length > 0 ? args : [now()], derived) as object,
    });
    define(window.performance, { now: () => now() - this.#start, timeOrigin: this.#start });

    const below = (limit: number): number => Math.floor(this.#random() * limit);
    define(window.Math, { random: () => this.#random() });
    define(window.crypto, {
      getRandomValues(array: ArrayBufferView): ArrayBufferView {
        const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
        bytes.set(bytes.map(() => below(256)));
        return array;
      },
      randomUUID: () => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => below(16).toString(16)),
    });
  }

  /** Says that a load has begun, which time must not overtake. */
  expectLoad(): void {
    this.#turns = TURNS_PER_LOAD;
  }

  /** Moves `ms` on, letting promises and loads finish after each timer. */
  advance(ms: number): Promise<void> {
    return this.#clock.advance(ms, async () => {
      if (this.#fired++ > MAX_TIMERS) throw restless(`${MAX_TIMERS} timers. Shorten the visit's waits`);
      let turn = 0;
      do {
        if (turn++ > MAX_TURNS)
          throw restless('an endless chain of loads. Look for a script that loads itself');
        await setImmediate();
      } while (this.#turns-- > 0);
    });
  }

  #installTimers(window: PageWindow): void {
    const starter =
      (repeat: boolean) =>
      (handler: unknown, delay?: unknown, ...args: unknown[]): number => {
        const id = ++this.#lastId;
        // At least a millisecond, or a timer that sets itself again would stop the clock.
        const arm = (): unknown =>
          this.#timers.set(id, this.#clock.setTimeout(run, Math.max(1, Number(delay) || 0)));
        const run = (): void => {
          if (repeat) arm();
          else this.#timers.delete(id);
          try {
            if (typeof handler === 'function') handler.apply(window, args);
            else window.eval(String(handler));
          } catch (error) {
            this.#onError(`Uncaught in a timer: ${messageOf(error)}`);
          }
        };
        arm();
        return id;
      };
    const clear = (id: number): void => {
      const timer = this.#timers.get(id);
      if (timer !== undefined) this.#clock.clearTimeout(timer);
      this.#timers.delete(id);
    };
    const setTimeout = starter(false);
    define(window, {
      setTimeout,
      setInterval: starter(true),
      requestAnimationFrame: (draw: unknown) =>
        setTimeout(draw, FRAME_MS, this.#clock.now() - this.#start + FRAME_MS),
      clearTimeout: clear,
      clearInterval: clear,
      cancelAnimationFrame: clear,
    });
  }

  #random(): number {
    const stream = this.stream();
    const draw = (this.#draws.get(stream) ?? 0) + 1;
    this.#draws.set(stream, draw);
    return createHash('sha256').update(`${draw} ${stream}`).digest().readUIntBE(0, 6) / 2 ** 48;
  }
}

const restless = (cause: string): HubError =>
  new HubError('PREVIEW_RUNAWAY', `The preview was stopped after ${cause}.`);
