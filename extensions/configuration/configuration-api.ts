import {
  Event,
  EventSource,
  EventType,
  type EventData,
  type HubAccess,
  type RequestOptions,
} from '../../core/index.js';
import { isRecord, requireArgument } from '../../core/toolkit/index.js';
import { Configuration } from './configuration.js';
import { ConfigurationKey, requestEvent } from './names.js';
import { checkAppId } from './origins.js';
import { isPrivacyStatus, PRIVACY_KEY, privacyStatusOf, type PrivacyStatus } from './privacy.js';

const REFRESH_TIMEOUT = 60_000;

/**
 * An app's calls to {@link Configuration}. Each is an event, so they take effect in order with the app's
 * other events. A load that fails is reported on the hub's `error` signal, and changes nothing.
 */
export class ConfigurationApi {
  /** The extension to register. */
  static readonly EXTENSION: typeof Configuration = Configuration;

  readonly #hub: HubAccess;

  /** Takes a hub, or an extension's `api`. */
  constructor(hub: HubAccess) {
    requireArgument(
      typeof (hub as HubAccess | undefined)?.dispatch === 'function',
      'ConfigurationApi needs a hub: new ConfigurationApi(hub).',
    );
    this.#hub = hub;
  }

  /** Downloads this app id's configuration, now and at each later start. A blank id forgets the stored one. */
  configureWithAppID(appId: string): void {
    requireArgument(typeof appId === 'string', 'configureWithAppID needs the app id as a string.');
    if (appId.trim() !== '') checkAppId(appId.trim());
    this.#hub.dispatch(requestEvent('Configure with App ID', ConfigurationKey.APP_ID, appId));
  }

  /** Replaces the base configuration with a JSON file. Node only. */
  configureWithFileInPath(path: string): void {
    requireArgument(typeof path === 'string' && path !== '', 'configureWithFileInPath needs a path.');
    this.#hub.dispatch(requestEvent('Configure with File Path', ConfigurationKey.FILE_PATH, path));
  }

  /** Android's call for a bundled file. Under Node, the name is a path from the working directory. */
  configureWithFileInAssets(name: string): void {
    requireArgument(typeof name === 'string' && name !== '', 'configureWithFileInAssets needs a file name.');
    this.#hub.dispatch(requestEvent('Configure with Asset File', ConfigurationKey.ASSET_FILE, name));
  }

  /** Overrides these keys, over any base and in later runs too. A `null` hides its key. */
  updateConfiguration(overrides: object): void {
    requireArgument(isRecord(overrides), 'updateConfiguration needs an object of keys and values.');
    this.#hub.dispatch(requestEvent('Configuration Update', ConfigurationKey.UPDATE, overrides));
  }

  /** Removes every override, that of the privacy status too. */
  clearUpdatedConfiguration(): void {
    this.#hub.dispatch(requestEvent('Clear Updated Configuration', ConfigurationKey.CLEAR_UPDATES, true));
  }

  /** Overrides `global.privacy`. */
  setPrivacyStatus(status: PrivacyStatus): void {
    requireArgument(isPrivacyStatus(status), 'setPrivacyStatus needs "optedin", "optedout" or "optunknown".');
    this.updateConfiguration({ [PRIVACY_KEY]: status });
  }

  /** The privacy status once earlier calls have taken effect. */
  async getPrivacyStatus(options?: RequestOptions): Promise<PrivacyStatus> {
    return privacyStatusOf(await this.#get('Privacy Status Request', options));
  }

  /** The whole configuration once earlier calls have taken effect; `{}` if there is none. */
  getConfiguration(options?: RequestOptions): Promise<EventData> {
    return this.#get('Configuration Request', options);
  }

  /** The organisation and the user's known ids, as the JSON text that Adobe's SDKs give. */
  async getSdkIdentities(options?: RequestOptions): Promise<string> {
    const request = new Event('Get SDK Identities', EventType.CONFIGURATION, EventSource.REQUEST_IDENTITY);
    return (await this.#hub.request(request, options)).data?.[ConfigurationKey.ALL_IDENTIFIERS] as string;
  }

  /**
   * Loads again from the current app id, source or file. It need not be awaited.
   *
   * @param options - The timeout is 60 s by default.
   * @returns `false` if the load failed, or there is nothing to load from.
   */
  refresh(options?: RequestOptions): Promise<boolean> {
    const request = requestEvent('Refresh Configuration', ConfigurationKey.REFRESH, true);
    const loaded = this.#hub
      .request(request, { ...options, timeout: options?.timeout ?? REFRESH_TIMEOUT })
      .then((response) => response.data?.loaded === true);
    // A shutdown must not crash an app that did not wait for the answer.
    loaded.catch(() => undefined);
    return loaded;
  }

  async #get(name: string, options?: RequestOptions): Promise<EventData> {
    return (await this.#hub.request(requestEvent(name, ConfigurationKey.GET_DATA, true), options)).data ?? {};
  }
}
