// The package's only global state. The hub is made at first use and queues events until it starts, which is
// why calls made before registration are kept.

import {
  EventHub,
  type ExtensionClass,
  HubError,
  type HubOptions,
  type LogLevel,
  type RegistrationResult,
} from '../../core/index.js';
import {
  Configuration,
  CONFIGURATION_NAME,
  ConfigurationApi,
  type ConfigurationOptions,
} from '../configuration/index.js';
import { Rules, RULES_NAME, type RulesOptions } from '../rules/index.js';

/** The options of the default hub, and of the Configuration and Rules extensions that `MobileCore` adds to it. */
export interface MobileCoreOptions extends HubOptions, ConfigurationOptions, RulesOptions {}

// Array.isArray would narrow a readonly list to any[].
export const isList = (value: unknown): boolean => Array.isArray(value);

const isKindOf = (base: ExtensionClass, type: unknown): boolean =>
  type === base || (typeof type === 'function' && type.prototype instanceof base);

export class DefaultHub {
  /** The outcome of the first `initialize`. */
  initialized: Promise<void> | undefined;
  readonly icons = { small: -1, large: -1 };
  #options: MobileCoreOptions = {};
  #hub: EventHub | undefined;
  /** What has been handed to the hub, which may not have finished registering it. */
  readonly #offered = new Set<unknown>();

  get hub(): EventHub {
    const { storage, fetch, clock, logger, logLevel, limits } = this.#options;
    return (this.#hub ??= new EventHub({ storage, fetch, clock, logger, logLevel, limits }));
  }

  get configuration(): ConfigurationApi {
    return new ConfigurationApi(this.hub);
  }

  // Apps set the log level first of all, so it must not use up their chance to set options.
  get logLevel(): LogLevel {
    return this.#hub?.logLevel ?? this.#options.logLevel ?? 'warn';
  }

  set logLevel(logLevel: LogLevel) {
    if (this.#hub) this.#hub.logLevel = logLevel;
    else this.setOptions({ logLevel });
  }

  setOptions(options: MobileCoreOptions): void {
    if (this.#hub) {
      throw new HubError(
        'ALREADY_IN_USE',
        'MobileCore.setOptions came too late: the default hub is in use. ' +
          'Call it before any other MobileCore method, or after MobileCore.reset().',
      );
    }
    this.#options = { ...this.#options, ...options };
  }

  register(type: ExtensionClass): Promise<void> {
    this.#offered.add(type);
    return this.hub.registerExtension(type);
  }

  /** Adds Configuration and Rules, unless the app brings its own, and starts the hub. */
  start(types: readonly ExtensionClass[], callback?: () => unknown): Promise<RegistrationResult[]> {
    // The hub explains a wrong argument.
    if (!isList(types)) return this.hub.registerExtensions(types);
    const lacks = (base: ExtensionClass, name: string): boolean =>
      ![...this.#offered, ...types].some((type) => isKindOf(base, type)) &&
      this.hub.getSharedState(name) === null;
    const all = [
      ...(lacks(Configuration, CONFIGURATION_NAME) ? [Configuration.with(this.#options)] : []),
      ...(lacks(Rules, RULES_NAME) ? [Rules.with(this.#options)] : []),
      ...types,
    ];
    for (const type of all) this.#offered.add(type);
    return this.hub.registerExtensions(all, callback);
  }

  async close(): Promise<void> {
    await this.#hub?.shutdown();
  }
}
