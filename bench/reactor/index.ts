import type { Suite } from '../harness/workload.js';
import { compareRequests } from './compare.js';
import { snapshotGrowth } from './snapshot.js';

export const suite: Suite = { compare: compareRequests, snapshot: snapshotGrowth };
