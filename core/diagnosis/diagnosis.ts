/** The whole hub at one moment, as plain data. It holds no event data, so it is safe to log. */
export interface Diagnosis {
  /** Whether events are being delivered. */
  readonly hub: 'not-started' | 'running' | 'shut-down';
  /** Events that are numbered, and not yet handed to extensions. */
  readonly queued: number;
  /** Everybody, in order of registration. The first is the app's listeners, under the hub's own name. */
  readonly extensions: readonly ExtensionDiagnosis[];
  /** Requests that await a response. */
  readonly requests: readonly RequestDiagnosis[];
  /** Names of extensions that each wait for the next, and the last for the first. */
  readonly cycles: readonly (readonly string[])[];
  /** The same in sentences, one a line. */
  toString(): string;
}

/** What one extension is doing. */
export interface ExtensionDiagnosis {
  /** Its name. */
  readonly name: string;
  /** `running` covers both a listener that has not finished, and a backlog that is moving. */
  readonly status: 'registering' | 'idle' | 'running' | 'gated' | 'stopped';
  /** The event in hand, or next in line. */
  readonly event: EventSummary | null;
  /** For how long it has not moved on. */
  readonly waitedMs: number;
  /** What its gate read and did not find set, or who has yet to take its requests. */
  readonly waitingFor: readonly Wait[];
  /** Events in its queue. */
  readonly backlog: number;
  /** Events that it has lost to overflow. */
  readonly dropped: number;
  /** What it gave to `setDiagnosisNote`. */
  readonly note: string | null;
  /** All of that in a sentence. */
  readonly summary: string;
}

/** One thing that an extension waits for. */
export interface Wait {
  /** The extension that could end the wait. */
  readonly owner: string;
  /** Whether it is that extension's XDM state. */
  readonly xdm: boolean;
  /**
   * The owner is not registered (`missing`), has written no state (`unset`), has promised one (`pending`),
   * has not finished with the event (`barrier`), or has not got to a request (`request`).
   */
  readonly cause: 'missing' | 'unset' | 'pending' | 'barrier' | 'request';
  /** The version that is pending, or the number of the request. */
  readonly since: number | null;
}

/** A request that awaits its response. */
export interface RequestDiagnosis {
  /** The request. */
  readonly event: EventSummary;
  /** Who asked. The app goes by the hub's own name. */
  readonly from: string;
  /** How long ago. */
  readonly waitedMs: number;
}

/** An event without its data. */
export interface EventSummary {
  /** Its place in the hub's order. */
  readonly number: number;
  /** Its name. */
  readonly name: string;
  /** Its type. */
  readonly type: string;
  /** Its source. */
  readonly source: string;
}
