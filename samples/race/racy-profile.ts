import { Extension } from 'eventhub-runtime';
import { loadProfile, NAME, SwitchUser } from './contract.js';

/** Has a race, on purpose: it works only while downloads end in the order they began. */
export class RacyProfile extends Extension {
  readonly name = NAME;

  override onRegistered(): void {
    this.api.registerEventListener(SwitchUser, (event) => {
      const user = event.data?.user;
      if (typeof user !== 'string') return;
      void loadProfile(this.api, user).then((profile) => this.api.createSharedState(profile, event));
    });
  }
}
