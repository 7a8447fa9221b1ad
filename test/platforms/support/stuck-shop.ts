import { Event, EventHub, Extension } from '../../../dist/core/index.js';
import { record } from '../../../dist/core/recording/index.js';

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** An extension that lets a checkout through only once `owner` has a state. */
const needing = (name, owner) =>
  class extends Extension {
    name = name;
    onRegistered() {
      this.api.registerEventListener('shop', 'checkout', () => undefined);
      this.api.registerEventListener('shop', 'add', () => undefined);
    }
    readyForEvent(event) {
      return event.source !== 'checkout' || this.api.getSharedState(owner, event)?.status === 'SET';
    }
  };

class Cart extends Extension {
  name = 'cart';
  onRegistered() {
    let total = 0;
    this.api.registerEventListener('shop', 'add', async (event) => {
      await pause(4);
      total += event.data.price;
      this.api.createSharedState({ total, last: event.data.sku }, event);
    });
    this.api.registerEventListener('shop', 'coupon', (event) => {
      throw new Error(`Coupon ${event.data.code} has expired.`);
    });
    this.api.registerEventListener('shop', 'checkout', (event) => {
      this.api.dispatch(
        new Event('Cart Totalled', 'shop', 'total', { total }, { inResponseTo: event, parent: event }),
      );
    });
  }
}

/** Runs a real hub into a cycle, and gives what the feed would carry. */
export async function stuckShop() {
  const hub = new EventHub({ logLevel: 'silent' });
  const recorder = record(hub);
  await hub.registerExtensions([
    Cart,
    needing('analytics', 'identity'),
    needing('identity', 'consent'),
    needing('consent', 'identity'),
  ]);
  for (const [name, source, data] of [
    ['Add to Cart', 'add', { sku: 'teapot', price: 24 }],
    ['Apply Coupon', 'coupon', { code: 'SPRING' }],
    ['Add to Cart', 'add', { sku: 'oolong', price: 9 }],
    ['Checkout', 'checkout', { payment: 'card', express: true }],
    ['Add to Cart', 'add', { sku: 'cups', price: 12 }],
  ]) {
    hub.dispatch(new Event(name, 'shop', source, data));
    await pause(60);
    while (hub.diagnose().extensions.some(({ status }) => status === 'running')) await pause(10);
  }
  const lines = recorder
    .text()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  lines.push({ kind: 'diagnosis', t: Date.now() - lines[0].startedAt, diagnosis: hub.diagnose() });
  await hub.shutdown();
  return lines;
}
