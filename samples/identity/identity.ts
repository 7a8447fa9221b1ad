import type { HubAccess } from 'eventhub-runtime';
import { GetId, SignIn } from './contract.js';
import { IdentityExtension } from './identity-extension.js';

/** What an app calls. It only sends events, so it works before the extension is registered or ready. */
export class Identity {
  /** Pass this to `registerExtensions`. */
  static readonly EXTENSION = IdentityExtension;

  readonly #hub: HubAccess;

  /** @param hub - A hub, `MobileCore.hub`, or another extension's `api`. */
  constructor(hub: HubAccess) {
    this.#hub = hub;
  }

  /** The visitor's id, or `null` if they opted out. Rejects with a `TIMEOUT` that says what held it up. */
  async getId(timeout = 500): Promise<string | null> {
    const response = await this.#hub.request(GetId.create(null), { timeout });
    return response.data.id;
  }

  /** Adds the customer's id to the XDM state, for this event and all later ones. */
  signIn(customerId: string): void {
    this.#hub.dispatch(SignIn.create({ customerId }));
  }
}
