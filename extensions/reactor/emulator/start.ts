import { HubError } from '../../../core/index.js';
import { listen } from '../../../core/node/index.js';
import { isRecord, requireArgument } from '../../../core/toolkit/index.js';
import { recordAuditEvent } from './audit.js';
import { deliverCallbacks } from './callbacks.js';
import type { Emulator, EmulatorOptions } from './emulator.js';
import { checkFaults, isDuration } from './http/faults.js';
import { CREDENTIALS, TOKEN_PATH } from './http/gateway.js';
import { Server } from './http/server.js';
import { Store } from './model/store.js';
import { seedCatalogue } from './seed/catalogue.js';
import { seedDemo, type DemoSeed } from './seed/demo.js';
import { generateProperty } from './seed/generated.js';

/**
 * Starts a Reactor API on loopback, with its own token endpoint. Its state lives in memory until `close()`.
 *
 * @throws `INVALID_ARGUMENT`, or `LISTEN_FAILED` when the port is taken.
 * @example
 * const emulator = await startEmulator({ seed: 'demo' });
 * const client = new ReactorClient({ ...emulator.credentials, baseUrl: emulator.url, tokenUrl: emulator.tokenUrl });
 */
export async function startEmulator(options: EmulatorOptions = {}): Promise<Emulator> {
  checkOptions(options);
  const { seed = 'demo', processingMs = 0, callbackRetryMs = [100, 500, 2000] } = options;
  const faults = { ...options.faults };
  const store = new Store(CREDENTIALS.orgId, processingMs);
  const server = new Server(store, faults);
  const socket = await listen(server.listener, options.port);
  store.url = socket.url;

  seedCatalogue(store);
  const delivery = { allowRemote: options.allowRemoteCallbacks === true, retryMs: callbackRetryMs };
  store.onChange = (row, change) => deliverCallbacks(store, recordAuditEvent(store, row, change), delivery);
  const demo = seed === 'demo' ? seedDemo(store) : undefined;

  const emulator: Emulator = {
    url: socket.url,
    tokenUrl: socket.url + TOKEN_PATH,
    credentials: { ...CREDENTIALS },
    companyId: store.company.id,
    get demo(): DemoSeed {
      if (demo) return demo;
      throw new HubError('INVALID_ARGUMENT', "This emulator is empty. Start it with { seed: 'demo' }.");
    },
    get faults() {
      return faults;
    },
    get requests() {
      return server.log.entries;
    },
    get requestCount() {
      return server.log.apiCount;
    },
    get tokenRequestCount() {
      return server.log.tokenCount;
    },
    clearRequests: () => server.log.clear(),
    issueToken: () => server.gateway.issueToken(),
    expireTokens: () => server.gateway.expireTokens(),
    seedProperty: (size = {}) => store.quietly(() => generateProperty(store, size)),
    close: () => {
      store.close();
      return socket.close();
    },
  };
  // Spreading an empty emulator must not run the getter that throws.
  return Object.defineProperty(emulator, 'demo', { enumerable: demo !== undefined });
}

function checkOptions(options: unknown): void {
  requireArgument(isRecord(options), "startEmulator takes an object, such as { seed: 'demo' }.");
  const { seed = 'demo', processingMs = 0, callbackRetryMs = [], faults = {} } = options;
  requireArgument(seed === 'demo' || seed === 'empty', "The seed must be 'demo' or 'empty'.");
  requireArgument(isDuration(processingMs), 'processingMs must be a number of milliseconds, 0 or more.');
  requireArgument(
    Array.isArray(callbackRetryMs) && callbackRetryMs.every(isDuration),
    'callbackRetryMs must be a list of milliseconds, such as [100, 500].',
  );
  checkFaults(faults);
}
