/**
 * The static `MobileCore` of Adobe's Android, iOS and React Native SDKs, on one default hub.
 *
 * @module mobile-core
 */

export { EventSource, EventType } from '../../core/index.js';
export { WrapperType } from './wrapper.js';
export type { AdobeCallback } from './ask.js';
export type { MobileCoreOptions } from './default-hub.js';
export { Event, type PlainEvent } from './event.js';
export type { AppStateSource, InitOptions } from './initialize.js';
export { LogLevel } from './log-level.js';
export { MobileCore } from './mobile-core.js';
export { PrivacyStatus } from './privacy-status.js';
