import type { Suite } from './harness/workload.js';

/** Every suite, by the name that `npm run bench -- NAME` takes. */
export const suites = new Map<string, () => Promise<{ suite: Suite }>>([
  ['hub', () => import('./hub/index.js')],
  ['reactor', () => import('./reactor/index.js')],
  ['rules', () => import('./rules/index.js')],
  ['tags', () => import('./tags/index.js')],
]);
