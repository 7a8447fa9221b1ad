import { defineEvent, defineState, type Event, EventSource, Extension } from 'eventhub-runtime';

const NAME = 'com.example.cart';

export const AddToCart = defineEvent<{ product: string; price: number }>({
  name: 'Add to cart',
  type: 'com.example.eventType.cart',
  source: EventSource.REQUEST_CONTENT,
});

export const CartState = defineState<{ items: number; total: number }>(NAME);

/** Keeps the cart's size and total. It has no gate, so it works while others wait. */
export class Cart extends Extension {
  readonly name = NAME;

  override onRegistered(): void {
    this.api.createSharedState({ items: 0, total: 0 }, null);
    this.api.registerEventListener(AddToCart, (event: Event) => {
      const price = event.data?.price;
      if (typeof price !== 'number') return;
      this.api.updateSharedState<{ items: number; total: number }>((cart) => {
        cart.items += 1;
        cart.total += price;
      }, event);
    });
  }
}
