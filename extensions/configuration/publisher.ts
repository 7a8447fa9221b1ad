// Turns the layers into state versions. After start-up every version is written at a request event, in
// queue order, so the hub never refuses one. While a base is awaited, versions are pending and answers wait;
// each then gets the new base under the overrides of its own moment.

import {
  Event,
  EventSource,
  EventType,
  type EventData,
  type ExtensionApi,
  type SharedStateResolver,
} from '../../core/index.js';
import { compose, EMPTY } from './layers.js';
import { isPrivacyStatus, PRIVACY_KEY } from './privacy.js';

export class Publisher {
  base = EMPTY;
  overrides = EMPTY;
  readonly #api: ExtensionApi;
  #reserved: SharedStateResolver | null = null;
  #held: ((loaded: boolean) => void)[] | null = null;

  constructor(api: ExtensionApi) {
    this.#api = api;
  }

  get isHolding(): boolean {
    return this.#held !== null;
  }

  /** Takes the place of the next version now, before events can be numbered ahead of it. */
  reserve(): void {
    this.#reserved = this.#api.createPendingSharedState(null);
  }

  /** Keeps versions pending until {@link Publisher.release}. */
  hold(): void {
    this.#held ??= [];
  }

  /** Ends the wait, with a new base or with the old one. */
  release(base?: EventData): void {
    this.base = base ?? this.base;
    const held = this.#held ?? [];
    this.#held = null;
    // The first in line is the version that waited for this base.
    held.forEach((resume, place) => resume(base !== undefined && place === 0));
  }

  /** Writes a version at `event`. One that is `changed`, or gets a new base, is also sent as an event. */
  publish(event: Event | null, { changed }: { changed: boolean }): void {
    const pending = this.#reserved ?? (this.#held ? this.#api.createPendingSharedState(event) : undefined);
    this.#reserved = null;
    this.read((configuration, loaded) => {
      if (pending === undefined) this.#api.createSharedState(configuration, event);
      else pending?.resolve(configuration);
      if (changed || loaded) this.#announce(configuration);
    });
  }

  /** Calls `use` with the configuration as of now, once its base is known. */
  read(use: (configuration: EventData, loaded: boolean) => void): void {
    const { overrides } = this;
    const resume = (loaded: boolean): void => use(compose(this.base, overrides), loaded);
    if (this.#held) this.#held.push(resume);
    else resume(false);
  }

  #announce(configuration: EventData): void {
    const privacy = configuration[PRIVACY_KEY];
    if (privacy !== undefined && !isPrivacyStatus(privacy)) {
      this.#api.log.warn(
        `${PRIVACY_KEY} is read as "optunknown": it must be exactly that, "optedin" or "optedout".`,
      );
    }
    this.#api.dispatch(responseEvent(configuration));
  }
}

export function responseEvent(data: EventData, inResponseTo?: Event): Event {
  return new Event('Configuration Response', EventType.CONFIGURATION, EventSource.RESPONSE_CONTENT, data, {
    inResponseTo,
  });
}
