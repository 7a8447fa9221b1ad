import { type Clock, HubError } from '../../../core/index.js';
import { quote } from '../../../core/toolkit/index.js';
import { CALL_TIMEOUT_MS } from '../protocol.js';
import type { RemoteExtensionOptions } from './options.js';

/** Asks the host for a project's key. The time is limited, since the state is pending meanwhile. */
export function apiKeyFor(
  clock: Clock,
  source: RemoteExtensionOptions['apiKey'],
  projectId: string,
): Promise<string> {
  if (typeof source !== 'function') return Promise.resolve(source ?? '');
  return new Promise((resolve, reject) => {
    const fail = (what: string): void =>
      reject(
        new HubError('REMOTE_NO_API_KEY', `For project ${quote(projectId)}, the apiKey function ${what}.`),
      );
    const timer = clock.setTimeout(() => fail(`took over ${CALL_TIMEOUT_MS} ms`), CALL_TIMEOUT_MS);
    void Promise.resolve(projectId)
      .then(source)
      .then(
        (key: unknown) => (typeof key === 'string' ? resolve(key) : fail('gave no string')),
        () => fail('threw an error, which is left out since it may hold a key'),
      )
      .finally(() => clock.clearTimeout(timer));
  });
}
