import type { Store } from '../model/store.js';
import { seedMobileProperty } from './demo-mobile.js';
import { seedWebProperty } from './demo-web.js';
import type { DemoProperty } from './property-builder.js';

/** The ids in the demo seed. */
export interface DemoSeed {
  /** A shop's website, with custom code and data elements that refer to each other. */
  readonly web: DemoProperty;
  /** The shop's app, whose extension settings are configuration keys. */
  readonly mobile: DemoProperty;
}

export function seedDemo(store: Store): DemoSeed {
  return { web: seedWebProperty(store), mobile: seedMobileProperty(store) };
}
