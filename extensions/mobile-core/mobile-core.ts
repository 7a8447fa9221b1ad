// No method uses `this`, so each still works when an app passes it around by itself.

import {
  type Event as HubEvent,
  type EventHub,
  type EventListener,
  type ExtensionClass,
  HUB_NAME,
  type RegistrationResult,
  VERSION,
} from '../../core/index.js';
import { ConfigurationKey, privacyStatusOf } from '../configuration/index.js';
import { type AdobeCallback, ask } from './ask.js';
import { DefaultHub, type MobileCoreOptions } from './default-hub.js';
import { copyResponse, type Event, type PlainEvent, toHubEvent } from './event.js';
import { initialize, type InitOptions } from './initialize.js';
import { wrapperOf, type WrapperType } from './wrapper.js';
import { fromHubLogLevel, type LogLevel, toHubLogLevel } from './log-level.js';
import { fromPrivacySetting, type PrivacyStatus, toPrivacySetting } from './privacy-status.js';
import * as requests from './requests.js';

let current = new DefaultHub();

const send = (event: HubEvent): void => current.hub.dispatch(event);
const hasKeys = (data: object | null | undefined): data is object => Object.keys(data ?? {}).length > 0;

/**
 * Adobe's `MobileCore`, under its Android and React Native names. Calls made before
 * {@link MobileCore.registerExtensions} or {@link MobileCore.initialize} are kept, and delivered in order.
 *
 * @example
 * MobileCore.setOptions({ storage: webStorage(AsyncStorage) });
 * await MobileCore.initialize({ appId, extensions: [Identity.EXTENSION] });
 * MobileCore.trackAction('checkout', { total: '42' });
 */
export class MobileCore {
  private constructor() {
    // There is nothing to construct.
  }

  /** The default hub, for signals, diagnosis and shared state. The first use makes it. */
  static get hub(): EventHub {
    return current.hub;
  }

  /** Sets up the default hub. Throws `ALREADY_IN_USE` once it exists; only `setLogLevel` may come earlier. */
  static setOptions(options: MobileCoreOptions): void {
    current.setOptions(options);
  }

  /** Shuts the default hub down and forgets it and its options. The next call gets a new one. */
  static reset(): Promise<void> {
    const previous = current;
    current = new DefaultHub();
    return previous.close();
  }

  /** Configures, starts lifecycle tracking, registers and starts the hub. Later calls only wait for the first. */
  static async initialize(options?: InitOptions | string, callback?: () => unknown): Promise<void> {
    current.initialized ??= initialize(
      current,
      typeof options === 'string' ? { appId: options } : (options ?? {}),
    );
    await current.initialized;
    await callback?.();
  }

  /** {@link MobileCore.initialize} with an app id alone. */
  static initializeWithAppId(appId: string): Promise<void> {
    return MobileCore.initialize({ appId });
  }

  /** Registers Configuration, Rules (unless listed) and these, then starts the hub. A failure stops no other. */
  static registerExtensions(
    extensions: readonly ExtensionClass[],
    callback?: () => unknown,
  ): Promise<RegistrationResult[]> {
    return current.start(extensions, callback);
  }

  /** Registers one extension, without starting the hub. */
  static registerExtension(extension: ExtensionClass): Promise<void> {
    return current.register(extension);
  }

  /** Removes an extension, by its class or name. */
  static unregisterExtension(extension: ExtensionClass | string): Promise<void> {
    return current.hub.unregisterExtension(extension);
  }

  /** JSON text with each extension's friendly name and version, by name. `{}` until the hub starts. */
  static getRegisteredExtensions(): string {
    return JSON.stringify(current.hub.getSharedState(HUB_NAME)?.value?.extensions ?? {});
  }

  /** Queues an event. A bad event throws at once; the promise, always `true`, is for React Native callers. */
  static dispatchEvent(event: HubEvent | PlainEvent): Promise<boolean> {
    send(toHubEvent(event));
    return Promise.resolve(true);
  }

  /** Dispatches an event, and resolves with a copy of its response. A `TIMEOUT` says why none came. */
  static dispatchEventWithResponseCallback(event: HubEvent | PlainEvent, timeoutMs?: number): Promise<Event>;
  /** Dispatches an event, and gives its response to `callback`. */
  static dispatchEventWithResponseCallback(
    event: HubEvent | PlainEvent,
    timeoutMs: number,
    callback: AdobeCallback<HubEvent>,
  ): void;
  static dispatchEventWithResponseCallback(
    event: HubEvent | PlainEvent,
    timeout = 5000,
    callback?: AdobeCallback<HubEvent>,
  ): Promise<Event> | undefined {
    const request = toHubEvent(event);
    if (!callback) return current.hub.request(request, { timeout }).then(copyResponse);
    current.hub.dispatchEventWithResponseCallback(request, timeout, callback);
    return undefined;
  }

  /**
   * Listens for a type and source, either of which may be the wildcard.
   *
   * @returns A function that removes the listener.
   */
  static registerEventListener(type: string, source: string, listener: EventListener): () => void {
    return current.hub.registerEventListener(type, source, listener);
  }

  /** Downloads the configuration with this id, and remembers the id. A blank one forgets it. */
  static configureWithAppID(appId: string): void {
    current.configuration.configureWithAppID(appId);
  }

  /** React Native's spelling of {@link MobileCore.configureWithAppID}. Without an id, it does nothing. */
  static configureWithAppId(appId?: string | null): void {
    if (appId !== undefined && appId !== null) MobileCore.configureWithAppID(appId);
  }

  /** Reads the configuration from a file. Node only. */
  static configureWithFileInPath(path: string): void {
    current.configuration.configureWithFileInPath(path);
  }

  /** Reads the configuration from a file in the working directory. Elsewhere than Node, use `initial`. */
  static configureWithFileInAssets(name: string): void {
    current.configuration.configureWithFileInAssets(name);
  }

  /** Overrides settings, also after a restart. `null` hides a setting. Without an object, it does nothing. */
  static updateConfiguration(settings?: object | null): void {
    if (settings !== undefined && settings !== null) current.configuration.updateConfiguration(settings);
  }

  /** Drops every override, the privacy status too. */
  static clearUpdatedConfiguration(): void {
    current.configuration.clearUpdatedConfiguration();
  }

  /** Overrides `global.privacy`. That setting's own values are accepted too. */
  static setPrivacyStatus(status: PrivacyStatus | 'optedin' | 'optedout' | 'optunknown'): void {
    current.configuration.setPrivacyStatus(toPrivacySetting(status));
  }

  /** The privacy status, after all earlier calls have taken effect. Gives up after 5 s. */
  static getPrivacyStatus(): Promise<PrivacyStatus>;
  /** The same, with a callback. */
  static getPrivacyStatus(callback: AdobeCallback<PrivacyStatus>): void;
  static getPrivacyStatus(callback?: AdobeCallback<PrivacyStatus>): Promise<PrivacyStatus> | undefined {
    const read = (reply: HubEvent): PrivacyStatus => fromPrivacySetting(privacyStatusOf(reply.data));
    return ask(current.hub, requests.privacyStatus(), read, callback);
  }

  /** JSON text with the organisation and every id that extensions share. Gives up after 5 s. */
  static getSdkIdentities(): Promise<string>;
  /** The same, with a callback. */
  static getSdkIdentities(callback: AdobeCallback<string>): void;
  static getSdkIdentities(callback?: AdobeCallback<string>): Promise<string> | undefined {
    const read = (reply: HubEvent): string => {
      const identities = reply.data?.[ConfigurationKey.ALL_IDENTIFIERS];
      return typeof identities === 'string' ? identities : '{}';
    };
    return ask(current.hub, requests.sdkIdentities(), read, callback);
  }

  /** Sends a `generic.track` event for something the visitor did. */
  static trackAction(action?: string | null, contextData?: object | null): void {
    send(requests.track('action', action, contextData));
  }

  /** Sends a `generic.track` event for a screen the visitor saw. */
  static trackState(state?: string | null, contextData?: object | null): void {
    send(requests.track('state', state, contextData));
  }

  /** Sends personal data in a `generic.pii` event, unless there is none. */
  static collectPii(data: object): void {
    if (hasKeys(data)) send(requests.pii(data));
  }

  /** Sends what a notification carried in a `generic.data` event, unless it is empty. */
  static collectMessageInfo(info: object): void {
    if (hasKeys(info)) send(requests.osData(info));
  }

  /** Sends what the app was launched with in a `generic.data` event, unless it is empty. */
  static collectLaunchInfo(info: object): void {
    MobileCore.collectMessageInfo(info);
  }

  /** Sends attributes such as `timeZone` in a `profileAttribute` event, unless there are none. */
  static updateProfileAttributes(attributes: object): void {
    if (hasKeys(attributes)) send(requests.profileAttributes(attributes));
  }

  /** Says that the app came to the foreground. */
  static lifecycleStart(contextData?: object | null): void {
    send(requests.lifecycleStart(contextData));
  }

  /** Says that the app went to the background. */
  static lifecyclePause(): void {
    send(requests.lifecyclePause());
  }

  /** Sends the advertising id in a `generic.identity` event. No id clears it. */
  static setAdvertisingIdentifier(id?: string | null): void {
    send(requests.advertisingIdentifier(id));
  }

  /** Sends the push token in a `generic.identity` event. No token clears it. */
  static setPushIdentifier(id?: string | null): void {
    send(requests.pushIdentifier(id));
  }

  /** Asks each extension to forget the ids that it owns. */
  static resetIdentities(): void {
    send(requests.resetIdentities());
  }

  /** The version of this package. */
  static extensionVersion(): Promise<string> {
    return Promise.resolve(VERSION);
  }

  /** Sets how much the default hub logs. */
  static setLogLevel(level: LogLevel): void {
    current.logLevel = toHubLogLevel(level);
  }

  /** The level in force. The hub's `silent` reads as `ERROR`, and its `info` as `WARNING`. */
  static getLogLevel(): Promise<LogLevel> {
    return Promise.resolve(fromHubLogLevel(current.logLevel));
  }

  /** Names the app's framework in the hub's own state. Only before the hub starts. */
  static setWrapperType(type: WrapperType): void {
    current.hub.setWrapper(wrapperOf(type));
  }

  /** Keeps a notification icon's id for whichever extension shows notifications. */
  static setSmallIconResourceID(id: number): void {
    current.icons.small = id;
  }

  /** What {@link MobileCore.setSmallIconResourceID} was given, or -1. */
  static getSmallIconResourceID(): number {
    return current.icons.small;
  }

  /** Keeps a notification icon's id for whichever extension shows notifications. */
  static setLargeIconResourceID(id: number): void {
    current.icons.large = id;
  }

  /** What {@link MobileCore.setLargeIconResourceID} was given, or -1. */
  static getLargeIconResourceID(): number {
    return current.icons.large;
  }

  /** Has no effect: the `storage` of {@link MobileCore.setOptions} decides where data is kept. */
  static readonly setAppGroup: (appGroup?: string) => void = () => undefined;
}
