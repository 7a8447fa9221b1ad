import type { Suite } from '../harness/workload.js';
import { backlog } from './backlog.js';
import { bundle } from './bundle.js';
import { asyncFanOut, fanOut, sparse } from './delivery.js';
import { memory } from './memory.js';
import { requests } from './requests.js';

export const suite: Suite = {
  'fan-out': fanOut,
  async: asyncFanOut,
  sparse,
  requests,
  memory,
  backlog,
  bundle,
};
