// `#read-file` under Node.

import { readJsonFileSync } from '../../core/node/index.js';
import { MAX_BYTES } from './options.js';

/** Synchronous, so that an opt-out made right after the call is in force before anyone reads the file's state. */
export function readConfigurationFile(path: string): unknown {
  return readJsonFileSync(path, { maxBytes: MAX_BYTES });
}
