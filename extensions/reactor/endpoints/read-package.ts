// `#read-package` everywhere but Node, so that no app bundle pulls in `fs`.

import { HubError } from '../../../core/index.js';
import { quote } from '../../../core/toolkit/index.js';

export const readPackage: (path: string, maxBytes: number) => Promise<Uint8Array> = (path) =>
  Promise.reject(
    new HubError(
      'FILE_UNREADABLE',
      `Cannot read ${quote(path)}: files are read under Node only. Pass { bytes } instead.`,
    ),
  );
