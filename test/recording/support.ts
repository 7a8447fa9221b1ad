import { Event, EventHub, Extension } from 'eventhub-runtime';
import { record, VirtualClock } from 'eventhub-runtime/testing';

/** An extension that calls `listener(api, event)` for each `shop` / `request` event. */
export const listening = (name, listener) =>
  class extends Extension {
    name = name;
    onRegistered() {
      this.api.registerEventListener('shop', 'request', (event) => listener(this.api, event));
    }
  };

export const ask = (name, data?) => new Event(name, 'shop', 'request', data);

export const answer = (api, event, data) =>
  api.dispatch(new Event('Answer', 'shop', 'response', data, { inResponseTo: event }));

export const cart = (fee = 0) =>
  listening('cart', (api, event) => {
    api.createSharedState({ total: event.data.price + fee }, event);
    answer(api, event, { request: event.id, at: api.clock.now() });
  });

/** The text of a recording of `scene(hub, clock)`. */
export async function recorded(extensions, scene, options = {}) {
  const clock = new VirtualClock();
  // Yielding goes by real time, and would change the order of the lines from run to run.
  const hub = new EventHub({
    clock,
    logLevel: 'silent',
    limits: { timeSliceMs: Infinity, ...options.limits },
  });
  const recorder = record(hub, { clock, ...options });
  await hub.registerExtensions(extensions);
  await scene(hub, clock);
  await hub.idle();
  await hub.shutdown();
  return recorder.text();
}

export async function shopping(hub, clock) {
  await hub.request(ask('Add', { price: 5, note: 'café 🛒' }));
  await clock.advance(60_000, () => hub.idle());
  await hub.request(ask('Add', { price: 7, weight: NaN }));
}
