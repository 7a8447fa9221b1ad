import { type Event, EventSource, EventType, Extension, SharedStateStatus } from 'eventhub-runtime';
import { CONFIGURATION_NAME, PrivacyStatus, privacyStatusOf } from 'eventhub-runtime/configuration';
import { EVENT_TYPE, GetId, type IdentityMap, NAME, SignIn } from './contract.js';

const ID_KEY = 'visitor-id';

const isText = (value: unknown): value is string => typeof value === 'string';

/** Gives each visitor a lasting id, but not before the configuration says whether that is allowed. */
export class IdentityExtension extends Extension {
  readonly name = NAME;
  override readonly friendlyName = 'Identity';
  override readonly version = '1.0.0';

  #visitorId: string | undefined;
  #customerId: string | undefined;
  #published: string | undefined;

  override async onRegistered(): Promise<void> {
    this.api.registerEventListener(GetId, async (event) => {
      await this.#applyPrivacy(event);
      this.api.dispatch(GetId.respond(event, { id: this.#visitorId ?? null }));
    });
    this.api.registerEventListener(SignIn, async (event: Event) => {
      // Anybody can send this event, so its type is no promise about its data.
      const customerId = event.data?.customerId;
      if (isText(customerId)) await this.#applyPrivacy(event, customerId);
      else this.api.log.warn('A sign-in without a customerId was ignored.');
    });
    this.api.registerEventListener(EventType.CONFIGURATION, EventSource.RESPONSE_CONTENT, (event) =>
      this.#applyPrivacy(event),
    );
    // No event is delivered until this has been read.
    this.#visitorId = await this.api.storage.get(ID_KEY, isText);
  }

  override readyForEvent(event: Event): boolean {
    if (event.type !== EVENT_TYPE) return true;
    return this.api.getSharedState(CONFIGURATION_NAME, event)?.status === SharedStateStatus.SET;
  }

  /** Keeps or forgets the ids, as the configuration stood at `event`. */
  async #applyPrivacy(event: Event, customerId = this.#customerId): Promise<void> {
    const configuration = this.api.getSharedState(CONFIGURATION_NAME, event)?.value;
    const optedOut = privacyStatusOf(configuration) === PrivacyStatus.OPT_OUT;
    const storedId = this.#visitorId;
    this.#visitorId = optedOut ? undefined : (storedId ?? crypto.randomUUID());
    this.#customerId = optedOut ? undefined : customerId;
    this.#publish(event);

    if (this.#visitorId === storedId) return;
    await (optedOut ? this.api.storage.remove(ID_KEY) : this.api.storage.set(ID_KEY, this.#visitorId));
  }

  #publish(event: Event): void {
    const identityMap: IdentityMap = {};
    if (this.#visitorId) identityMap.visitor = [{ id: this.#visitorId }];
    if (this.#customerId) identityMap.customer = [{ id: this.#customerId }];

    // Every write wakes those who watch this state, so repeat none.
    const text = JSON.stringify(identityMap);
    if (text === this.#published) return;
    this.#published = text;
    this.api.createXDMSharedState({ identityMap }, event);
  }
}
