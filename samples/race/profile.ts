import { Extension } from 'eventhub-runtime';
import { loadProfile, NAME, SwitchUser } from './contract.js';

/** Publishes the current user's profile. It takes each version's place first, so downloads may end in any order. */
export class Profile extends Extension {
  readonly name = NAME;

  override onRegistered(): void {
    this.api.registerEventListener(SwitchUser, (event) => {
      const user = event.data?.user;
      if (typeof user !== 'string') return;
      const version = this.api.createPendingSharedState(event);
      void loadProfile(this.api, user).then((profile) => version?.resolve(profile));
    });
  }
}
