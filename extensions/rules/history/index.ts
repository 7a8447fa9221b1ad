export {
  EventHistory,
  type EventHistoryOptions,
  type HistoryEntry,
  type HistoryResult,
} from './event-history.js';
export { historyHash } from './hash.js';
