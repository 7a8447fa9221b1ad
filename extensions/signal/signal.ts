import {
  type Event,
  type EventData,
  EventSource,
  EventType,
  Extension,
  SharedStateStatus,
  VERSION,
} from '../../core/index.js';
import { HitQueue, isRecord, messageOf } from '../../core/toolkit/index.js';
import { CONFIGURATION_NAME, PrivacyStatus, privacyStatusOf } from '../configuration/index.js';
import { retryDelay, send } from './delivery.js';
import { MutedEvents } from './muted-events.js';
import { isPostback, type Postback, postbackOf } from './postback.js';

/** The extension's name. */
export const SIGNAL_NAME = 'com.adobe.module.signal';

/** Options of `Signal.with`. */
export interface SignalOptions {
  /** Opens the address of a `url` consequence, which may hold event data. Without it, none is opened. */
  readonly openUrl?: (url: string) => unknown;
  /** The most postbacks kept: 10,000 by default. Past that, new ones are refused and reported. */
  readonly maxHits?: number;
}

const HEARD = [
  [EventType.RULES_ENGINE, EventSource.RESPONSE_CONTENT],
  [EventType.CONFIGURATION, EventSource.REQUEST_CONTENT],
  [EventType.HUB, EventSource.SHARED_STATE],
] as const;

const same = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** Carries out the `pb`, `pii` and `url` consequences of rules, as far as the privacy status allows. */
export class Signal extends Extension<SignalOptions> {
  /** The class to register, under the name that Adobe's SDKs give it. */
  static readonly EXTENSION: typeof Signal = Signal;

  /** {@link SIGNAL_NAME}. */
  readonly name: string = SIGNAL_NAME;
  /** For people. */
  override readonly friendlyName: string = 'Signal';
  /** The package's version. */
  override readonly version: string = VERSION;

  #queue: HitQueue<Postback> | undefined;
  #isOptedOut = false;
  readonly #muted = new MutedEvents();

  /** Finds the postbacks that an earlier run left. They wait for the privacy status. */
  override async onRegistered(): Promise<void> {
    const { api } = this;
    const queue = await HitQueue.open(api, {
      maxHits: this.options.maxHits,
      isHit: isPostback,
      send: (postback, { signal }) => send(api, postback, signal),
      retry: (failure) => {
        api.log.debug(messageOf(failure.error));
        return retryDelay(failure);
      },
    });
    this.#queue = queue;
    for (const [type, source] of HEARD) {
      api.registerEventListener(type, source, (event) =>
        this.#handle(event, queue).catch((error: unknown) => api.reportError(error, event)),
      );
    }
    api.registerEventListener(EventType.WILDCARD, EventSource.WILDCARD, (event) =>
      this.#muted.note(event, this.#isOptedOut, api.currentNumber()),
    );
  }

  /** Keeps what was not sent for the next run. */
  override async onUnregistered(): Promise<void> {
    await this.#queue?.close();
  }

  /** Waits until the configuration at `event` is known. */
  override readyForEvent(event: Event): boolean {
    if (!HEARD.some(([type, source]) => same(event.type, type) && same(event.source, source))) return true;
    // Responses reach no listener here, so nothing would undo the pause.
    if (event.responseId) return true;
    const ready = this.#configurationAt(event) !== undefined;
    // What is awaited may be an opt-out.
    if (!ready) this.#queue?.pause();
    return ready;
  }

  // The barrier makes each change of privacy count in its place, even one that is undone at once.
  #configurationAt(event: Event): EventData | null | undefined {
    const state = this.api.getSharedState(CONFIGURATION_NAME, event, true);
    return state?.status === SharedStateStatus.SET ? state.value : undefined;
  }

  async #handle(event: Event, queue: HitQueue<Postback>): Promise<void> {
    const privacy = privacyStatusOf(this.#configurationAt(event));
    this.#isOptedOut = privacy === PrivacyStatus.OPT_OUT;
    if (privacy === PrivacyStatus.OPT_IN) queue.resume();
    else queue.pause();
    if (this.#isOptedOut) {
      if (queue.size > 0) await queue.clear();
      return;
    }

    const consequence = event.data?.triggeredconsequence;
    if (!same(event.type, EventType.RULES_ENGINE) || !isRecord(consequence) || this.#muted.caused(event))
      return;
    const { id, type } = consequence;
    const detail = isRecord(consequence.detail) ? consequence.detail : {};
    if (type === 'pb' || type === 'pii')
      await queue.add(postbackOf(typeof id === 'string' ? id : '', detail));
    else if (type === 'url' && typeof detail.url === 'string') this.#open(detail.url, event);
  }

  // Not awaited: an opt-out must not wait behind whatever the app shows.
  #open(url: string, event: Event): void {
    const { openUrl } = this.options;
    if (openUrl) Promise.resolve(openUrl(url)).catch((error: unknown) => this.api.reportError(error, event));
    else this.api.log.warn('A rule asked to open a URL. To allow that, register Signal.with({ openUrl }).');
  }
}
