// `#read-file` everywhere but Node, so that no app bundle pulls in `fs`.

import { HubError } from '../../core/index.js';
import { quote } from '../../core/toolkit/index.js';

export function readConfigurationFile(path: string): unknown {
  throw new HubError(
    'FILE_UNREADABLE',
    `Cannot read ${quote(path)}: files are read under Node only. ` +
      'Import the JSON and pass it as Configuration.with({ initial }), or load it in a source.',
  );
}
