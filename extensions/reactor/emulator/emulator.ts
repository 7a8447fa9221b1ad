import type { EmulatorFaults, EmulatorRequest } from './http/faults.js';
import type { DemoSeed } from './seed/demo.js';
import type { GeneratedProperty, SeedPropertyOptions } from './seed/generated.js';

/** How {@link startEmulator} starts. */
export interface EmulatorOptions {
  /** `demo`, the default, has a web and a mobile property. `empty` has only the company and public packages. */
  readonly seed?: 'demo' | 'empty';
  /** The port on 127.0.0.1. By default, any free one. */
  readonly port?: number;
  /** The faults to begin with. By default, none. */
  readonly faults?: EmulatorFaults;
  /** How long a build or an uploaded package stays `pending`. By default it is done by the next request. */
  readonly processingMs?: number;
  /** Also delivers callbacks to addresses that are not loopback. Off by default. */
  readonly allowRemoteCallbacks?: boolean;
  /** The waits before each further try of a callback. By default 100, 500 and 2,000 ms. */
  readonly callbackRetryMs?: readonly number[];
}

/** A running emulator. */
export interface Emulator {
  /** The client's `baseUrl`. */
  readonly url: string;
  /** The client's `tokenUrl`. */
  readonly tokenUrl: string;
  /** The only credentials that it accepts. They are the same in every emulator. */
  readonly credentials: {
    /** Also the `x-api-key` header. */
    readonly clientId: string;
    /** Sent to `tokenUrl`. */
    readonly clientSecret: string;
    /** The `x-gw-ims-org-id` header. */
    readonly orgId: string;
  };
  /** The one company. */
  readonly companyId: string;
  /** The ids in the demo seed. With the `empty` seed, reading this throws. */
  readonly demo: DemoSeed;
  /** Live switches: assign to a member, and the next request obeys it. */
  readonly faults: EmulatorFaults;
  /** The latest 10,000 API requests, oldest first, without those for tokens. */
  readonly requests: readonly EmulatorRequest[];
  /** API requests since the start or {@link clearRequests}, refused ones included. */
  readonly requestCount: number;
  /** Requests to `tokenUrl` in the same period. */
  readonly tokenRequestCount: number;
  /** Empties the log and both counts. */
  clearRequests(): void;
  /** A valid access token, for a client that does not fetch its own. */
  issueToken(): string;
  /** Makes every token issued so far give 401. */
  expireTokens(): void;
  /** Adds a generated web property of any size, without requests, audit events or callbacks. */
  seedProperty(options?: SeedPropertyOptions): GeneratedProperty;
  /** Stops the server, pending builds and callbacks. Safe to call twice. */
  close(): Promise<void>;
}
