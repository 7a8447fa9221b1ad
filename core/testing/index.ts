/**
 * A test hub, property-based checks of extensions, a model of the hub, and record and replay.
 *
 * @module testing
 */

export { VirtualClock, type VirtualTimer } from './virtual-clock.js';
export { type EventConstraints, type HubArbitraries, hubArbitraries } from './arbitraries/hub-arbitraries.js';
export { runScenario } from './model/run-scenario.js';
export type * from './model/scenario.js';
export * from '../recording/index.js';
export type { ReplayDifference } from './replay/compare.js';
export { replay, type ReplayOptions, type ReplayResult } from './replay/replay.js';
export { checkExtension, type CheckFailure, type CheckReport } from './check/check-extension.js';
export type { FaultKind } from './check/faults.js';
export type {
  CheckedHub,
  CheckOptions,
  EventArbitrary,
  EventExample,
  EventSupply,
  Invariant,
} from './check/options.js';
export {
  type FetchCall,
  type ReplyOptions,
  ScriptedFetch,
  type ScriptedReply,
} from './test-hub/scripted-fetch.js';
export { type EventFilter, TestHub, type TestHubOptions } from './test-hub/test-hub.js';
