// Start-up and requests. Listeners here never wait, so a change is in force for the very next event.

import { readConfigurationFile } from '#read-file';
import {
  EventSource,
  EventType,
  Extension,
  HUB_NAME,
  HubError,
  SharedStateStatus,
  VERSION,
  type Event,
  type EventData,
} from '../../core/index.js';
import { isRecord, quote, requireArgument } from '../../core/toolkit/index.js';
import { BaseLoader } from './base-loader.js';
import { readCache, type Origin } from './follow.js';
import { identitiesResponse } from './identities.js';
import { EMPTY, toLayer, withChanges } from './layers.js';
import { CONFIGURATION_NAME, ConfigurationKey as Key, requestEvent } from './names.js';
import { checkOptions, type ConfigurationOptions } from './options.js';
import { appIdOrigin, sourceOrigin } from './origins.js';
import { Publisher, responseEvent } from './publisher.js';
import { StoredChoices } from './stored.js';

const UNCONFIGURED = 'not configured yet: call configureWithAppID, or use Configuration.with({ initial })';

/**
 * Publishes the app's configuration as shared state: a base from an app id, a file or a source, under
 * overrides that persist. Apps call it through {@link ConfigurationApi}.
 *
 * @example
 * await hub.registerExtensions([Configuration.with({ appId, initial: bundledConfiguration })]);
 */
export class Configuration extends Extension<ConfigurationOptions> {
  /** `com.adobe.module.configuration`, as on Android. */
  readonly name: string = CONFIGURATION_NAME;
  /** Its name in the hub's own state. */
  override readonly friendlyName: string = 'Configuration';
  /** The package's version. */
  override readonly version: string = VERSION;

  readonly #publisher = new Publisher(this.api);
  readonly #loader = new BaseLoader(this.api, this.options.retry, (base, loaded) =>
    this.#onOutcome(base, loaded),
  );
  readonly #stored = new StoredChoices(this.api);
  /** The file that the base came from, if it did. */
  #file: string | undefined;
  /** `refresh` requests that wait for the load in hand. */
  readonly #refreshes: Event[] = [];

  /** Starts from the cache or `initial` without waiting for the network. With neither, the state is pending. */
  override async onRegistered(): Promise<void> {
    const { api, options } = this;
    checkOptions(options);
    const initial =
      options.initial === undefined ? undefined : toLayer(options.initial, 'the option "initial"');
    const appId = options.appId?.trim();
    const given = appId ? appIdOrigin(appId, options) : sourceOrigin(options);
    const reserved = Boolean(initial ?? given);
    if (reserved) this.#publisher.reserve();
    this.#listen();

    const overrides = await this.#stored.restore();
    const origin = (options.source ? undefined : this.#storedOrigin()) ?? given;
    const base = (origin && (await readCache(api, origin))) ?? initial;
    if (this.#loader.isClosed) return;

    this.#publisher.base = base ?? EMPTY;
    this.#publisher.overrides = overrides ?? EMPTY;
    if (!origin && !base && !overrides) {
      api.setDiagnosisNote(UNCONFIGURED);
      return;
    }
    if (origin && !base) this.#publisher.hold();
    // On a running hub, requests may have been queued meanwhile, and their versions must come first.
    if (!reserved && api.getSharedState(HUB_NAME)?.status === SharedStateStatus.SET) this.#publishInTurn();
    else this.#publisher.publish(null, { changed: !this.#publisher.isHolding });
    this.#loader.load(origin);
  }

  /** Aborts the load in hand, and cancels its retries. */
  override onUnregistered(): void {
    this.#loader.close();
  }

  #listen(): void {
    const { api } = this;
    api.onClose(() => this.#loader.close());
    api.registerEventListener(EventType.CONFIGURATION, EventSource.REQUEST_CONTENT, (event) => {
      try {
        this.#onRequest(event, event.data ?? EMPTY);
      } catch (error) {
        // A malformed request is its sender's fault, and no failure of this extension.
        if (!(error instanceof HubError) || error.code !== 'INVALID_ARGUMENT') throw error;
        api.log.warn(`${quote(event.name)} was ignored. ${error.message}`);
      }
    });
    api.registerEventListener(EventType.CONFIGURATION, EventSource.REQUEST_IDENTITY, (event) =>
      this.#publisher.read((configuration) => api.dispatch(identitiesResponse(api, event, configuration))),
    );
  }

  #storedOrigin(): Origin | undefined {
    try {
      return this.#stored.appId ? appIdOrigin(this.#stored.appId, this.options) : undefined;
    } catch (error) {
      this.api.reportError(error);
      return undefined;
    }
  }

  #onRequest(event: Event, data: EventData): void {
    if (Key.APP_ID in data) this.#useAppId(event, data[Key.APP_ID] ?? '');
    else if (Key.ASSET_FILE in data) this.#useFile(event, data[Key.ASSET_FILE]);
    else if (Key.FILE_PATH in data) this.#useFile(event, data[Key.FILE_PATH]);
    else if (Key.UPDATE in data) this.#update(event, data[Key.UPDATE]);
    else if (Key.CLEAR_UPDATES in data) this.#setOverrides(event, undefined);
    else if (Key.GET_DATA in data)
      this.#publisher.read((value) => this.api.dispatch(responseEvent(value, event)));
    else if (Key.REFRESH in data) this.#refresh(event);
    else if (Key.INTERNAL in data) this.#publisher.publish(event, { changed: true });
  }

  #useAppId(event: Event, value: unknown): void {
    requireArgument(typeof value === 'string', 'An app id must be a string.');
    const appId = value.trim() || undefined;
    const isOutdated = event.data?.[Key.INTERNAL] === true && (this.#stored.appId ?? appId) !== appId;
    if (isOutdated) {
      this.#publisher.publish(event, { changed: false });
      return;
    }
    const loader = this.#loader;
    const isCurrent = appId === loader.origin?.appId;
    const origin =
      appId === undefined ? undefined : isCurrent ? loader.origin : appIdOrigin(appId, this.options);
    this.#stored.setAppId(appId);

    if (!origin && !isCurrent) this.#stopLoading();
    if (!origin || (isCurrent && loader.isFresh)) this.#publisher.publish(event, { changed: false });
    else if (isCurrent && loader.isLoading) this.#awaitBase(event);
    else this.#loadFrom(event, origin);
  }

  #awaitBase(event: Event): void {
    this.#publisher.hold();
    this.#publisher.publish(event, { changed: false });
  }

  #loadFrom(event: Event, origin: Origin): void {
    this.#file = undefined;
    this.#awaitBase(event);
    this.#loader.load(origin);
  }

  #stopLoading(base?: EventData): void {
    this.#loader.load(undefined);
    this.#publisher.release(base);
    this.#answerRefreshes(false);
  }

  #useFile(event: Event, path: unknown): boolean {
    requireArgument(typeof path === 'string' && path !== '', 'A configuration file needs a path.');
    let base: EventData | undefined;
    try {
      base = toLayer(readConfigurationFile(path), path);
      this.#file = path;
    } catch (error) {
      this.api.reportError(error, event);
    }
    if (base) this.#stopLoading(base);
    this.#publisher.publish(event, { changed: base !== undefined });
    return base !== undefined;
  }

  #update(event: Event, changes: unknown): void {
    requireArgument(isRecord(changes), 'An update must be an object.');
    this.#setOverrides(event, withChanges(this.#publisher.base, this.#publisher.overrides, changes));
  }

  #setOverrides(event: Event, overrides: EventData | undefined): void {
    if (!this.#loader.origin) this.api.setDiagnosisNote(null);
    this.#publisher.overrides = overrides ?? EMPTY;
    this.#stored.setOverrides(overrides);
    this.#publisher.publish(event, { changed: true });
  }

  #refresh(event: Event): void {
    const { origin } = this.#loader;
    if (origin) {
      this.#refreshes.push(event);
      this.#loadFrom(event, origin);
    } else {
      const loaded = this.#file !== undefined && this.#useFile(event, this.#file);
      this.api.dispatch(responseEvent({ loaded }, event));
    }
  }

  #onOutcome(base: EventData | undefined, loaded: boolean): void {
    const publisher = this.#publisher;
    if (publisher.isHolding) {
      publisher.release(base);
    } else if (base && JSON.stringify(base) !== JSON.stringify(publisher.base)) {
      publisher.base = base;
      this.#publishInTurn();
    }
    this.#answerRefreshes(loaded);
  }

  /** A version written out of turn would be ahead of the queued requests, and theirs would be refused. */
  #publishInTurn(): void {
    this.api.dispatch(requestEvent('Configuration Loaded', Key.INTERNAL, true));
  }

  #answerRefreshes(loaded: boolean): void {
    for (const request of this.#refreshes.splice(0)) this.api.dispatch(responseEvent({ loaded }, request));
  }
}
