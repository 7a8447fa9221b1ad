/**
 * Events, the hub, extensions, shared state, diagnosis and the service ports.
 *
 * @module eventhub-runtime
 */

export type {
  Diagnosis,
  EventSummary,
  ExtensionDiagnosis,
  RequestDiagnosis,
  Wait,
} from './diagnosis/diagnosis.js';
export { HubError, type HubErrorCode, type TimeoutReason } from './errors.js';
export { type ConstantName, type Constants, EventSource, EventType, HUB_NAME } from './events/constants.js';
export type { EventData } from './events/data.js';
export { defineEvent, type EventDefinition, type EventSpec, type TypedEvent } from './events/define-event.js';
export { Event, type EventBuilder, type EventJson, type EventOptions } from './events/event.js';
export type { Schema } from './events/schema.js';
export type {
  EventListener,
  ExtensionApi,
  HubAccess,
  ListenerOptions,
  Preprocessor,
  RequestOptions,
  ResponseCallback,
  StateRecipe,
} from './extension/api.js';
export { Extension, type ExtensionClass } from './extension/extension.js';
export type { RegistrationResult } from './extension/registry.js';
export { EventHub, type Wrapper } from './hub/event-hub.js';
export type { HubLimits, HubOptions } from './hub/options.js';
export type { ErrorPhase, ErrorSignal, HubSignals, OverflowSignal, StallSignal } from './hub/signals.js';
export type * from './hub/trace.js';
export { type Clock, systemClock, type TimerHandle, type TimerOptions } from './ports/clock.js';
export type { Fetch } from './ports/fetch.js';
export type { Logger, LogLevel } from './ports/logger.js';
export type { Storage } from './ports/storage.js';
export { defineState, type StateDefinition } from './state/define-state.js';
export {
  SharedStateResolution,
  type SharedStateResolver,
  type SharedStateResult,
  SharedStateStatus,
} from './state/shared-state.js';
export type { ExtensionStorage } from './storage/extension-storage.js';
export { memoryStorage } from './storage/memory-storage.js';
export { VERSION } from './version.js';
