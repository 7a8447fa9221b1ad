/**
 * The Configuration extension, and the class through which an app talks to it.
 *
 * @module configuration
 */

export { Configuration } from './configuration.js';
export { ConfigurationApi } from './configuration-api.js';
export { CONFIGURATION_NAME, ConfigurationKey } from './names.js';
export type { ConfigurationOptions } from './options.js';
export { PrivacyStatus, privacyStatusOf } from './privacy.js';
export type { ConfigurationLoader, ConfigurationSource, SourceContext } from './source.js';
