import type { Subscription } from './buses.js';
import { BATCH, TYPE, type Payload } from './fixtures.js';

const PATIENCE_MS = 10_000;

export interface AudienceShape {
  readonly listeners: number;
  /** Listeners and events are dealt out over this many types in turn. It divides the batch size. */
  readonly types: number;
  /** Each listener suspends once before it reads the payload. */
  readonly async?: boolean;
}

/** Listeners which prove that each of them heard each of its events, once and in order. */
export class Audience {
  readonly subscriptions: Subscription[] = [];
  readonly #types: string[];
  #unheard = 0;
  #finish = (): void => undefined;

  constructor({ listeners, types, async }: AudienceShape) {
    this.#types = Array.from({ length: types }, (_, index) => `${TYPE}.${index}`);
    for (const [first, type] of this.#types.entries()) {
      for (let count = 0; count < listeners / types; count++) {
        const hear = this.#listener(first);
        const hearLater = async (data: Payload): Promise<void> => {
          await Promise.resolve();
          hear(data);
        };
        this.subscriptions.push({ type, listener: async ? hearLater : hear });
      }
    }
  }

  /** Sends one batch, and resolves when the last listener has heard its last event. */
  play(bus: { readonly name: string; send(type: string, n: number): void }): Promise<void> {
    const types = this.#types;
    this.#unheard = (BATCH * this.subscriptions.length) / types.length;
    return new Promise((resolve, reject) => {
      const watchdog = setTimeout(() => {
        reject(new Error(`${bus.name}: ${this.#unheard} deliveries were lost or out of order.`));
      }, PATIENCE_MS);
      this.#finish = () => {
        clearTimeout(watchdog);
        resolve();
      };
      for (let n = 0; n < BATCH;) {
        for (const type of types) bus.send(type, n++);
      }
    });
  }

  #listener(first: number): (data: Payload) => undefined {
    const step = this.#types.length;
    let expected = first;
    return ({ n }) => {
      // After one wrong event nothing counts, so the batch fails even where the bus swallows throws.
      if (n !== expected) {
        expected = -1;
        return;
      }
      expected = n + step < BATCH ? n + step : first;
      if (--this.#unheard === 0) this.#finish();
    };
  }
}
