// Delivery runs in microtasks, which would starve timers and I/O. This measures how long the hub has had the
// current turn of the event loop. It uses real time and real timers, whatever clock the hub was given, and
// takes them at load so that a test's fake timers cannot hold delivery up.

interface Host {
  readonly process?: { readonly versions?: { readonly node?: string } };
  readonly setImmediate?: (callback: () => void) => unknown;
  readonly clearImmediate?: (handle: unknown) => void;
  readonly MessageChannel?: new () => Record<
    'port1' | 'port2',
    { onmessage: unknown; postMessage(message: null): void; close(): void }
  >;
}

const now = Date.now;
const { process, setImmediate, clearImmediate, MessageChannel, setTimeout, clearTimeout } =
  globalThis as unknown as Host & Pick<typeof globalThis, 'setTimeout' | 'clearTimeout'>;

/** Calls back in a later turn of the event loop, and returns a way to cancel that. */
export function nextTurn(callback: () => void): () => void {
  // React Native's setImmediate is a microtask.
  if (process?.versions?.node && setImmediate) {
    const handle = setImmediate(callback);
    return () => clearImmediate?.(handle);
  }
  // Browsers slow timers to one a second in a background tab.
  if (MessageChannel) {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      callback();
    };
    port2.postMessage(null);
    return () => port1.close();
  }
  const handle = setTimeout(callback, 0);
  return () => clearTimeout(handle);
}

/** Reading the time costs as much as a delivery, so quick work is checked less often. */
const MAX_STRIDE = 16;

export class TimeSlice {
  /** For the caller to keep its own reading of the time in. It is emptied at each look, so it stays fresh. */
  recentTime: number | undefined;
  readonly #lengthMs: number;
  readonly #onNewTurn: () => void;
  #cancelTurn: (() => void) | undefined;
  #began = 0;
  #lastLook = 0;
  #stride = 1;
  #untilLook = 0;

  constructor(lengthMs: number, onNewTurn: () => void) {
    this.#lengthMs = lengthMs;
    this.#onNewTurn = onNewTurn;
  }

  /** Asked before each piece of work. Once true, it stays so until `onNewTurn`. */
  isSpent(): boolean {
    return --this.#untilLook < 0 && this.#look();
  }

  close(): void {
    this.#cancelTurn?.();
  }

  #look(): boolean {
    this.recentTime = undefined;
    if (this.#lengthMs === Infinity) return false;
    const time = now();
    if (!this.#cancelTurn) {
      this.#began = time;
      this.#cancelTurn = nextTurn(() => {
        this.#cancelTurn = undefined;
        this.#untilLook = 0;
        this.#onNewTurn();
      });
    }
    if (Math.abs(time - this.#began) >= this.#lengthMs) {
      this.#began = -Infinity;
      return true;
    }
    this.#stride = time === this.#lastLook ? Math.min(this.#stride * 2, MAX_STRIDE) : 1;
    this.#untilLook = this.#stride - 1;
    this.#lastLook = time;
    return false;
  }
}
