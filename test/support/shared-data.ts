import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path in the recorded data that sits beside the checkout. */
export const sharedData = (path = '') =>
  fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));

/** For `describe.skipIf(!hasSharedData)`: a fresh clone has no such folder. */
export const hasSharedData = existsSync(sharedData());
