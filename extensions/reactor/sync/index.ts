export type { SyncChange } from './changes.js';
export { REACTOR_SYNC_NAME, ReactorChanged, ReactorState } from './contract.js';
export type {
  ChainLink,
  ChainSummary,
  Impact,
  PropertySearch,
  ReactorChange,
  ResourceSummary,
} from './contract.js';
export { ReactorSync } from './reactor-sync.js';
export { ReactorSyncApi, type RefreshOptions, type SyncChainOptions } from './reactor-sync-api.js';
export type {
  ReactorSnapshot,
  SyncedComponent,
  SyncedDataElement,
  SyncedDelegate,
  SyncedExtension,
  SyncedResource,
  SyncedRule,
  SyncedSettings,
} from './snapshot.js';
export { reactorSource } from './source.js';
export type { ReactorSourceOptions, ReactorSyncOptions } from './target.js';
