import type { Clock, Fetch } from '../../../core/index.js';

/** A use of a module: a condition, an action or a data element. */
export interface EdgeComponent {
  /** `<extension>/<libPath>`. */
  readonly modulePath: string;
  /** For `utils.getComponent()`. */
  readonly id?: string;
  /** For `utils.getComponent()` and for errors. */
  readonly name?: string;
  /** May hold `{{tokens}}`. */
  readonly settings?: object | null;
  /** Conditions only: pass on `false`. */
  readonly negate?: boolean;
  /** Conditions and actions: milliseconds allowed, data elements included. 30,000 by default. */
  readonly timeout?: number;
}

/** A named value that settings and custom code can ask for. */
export interface EdgeDataElement extends EdgeComponent {
  /** Stands in for `null` and `undefined`. */
  readonly defaultValue?: unknown;
  /** Trims text and collapses its white space. */
  readonly cleanText?: boolean;
  /** Lowers the case of text. */
  readonly forceLowerCase?: boolean;
}

/** Runs for every event: its conditions, then its actions, one at a time. */
export interface EdgeRule {
  /** Reported as `ruleId`. */
  readonly id: string;
  /** For people. */
  readonly name?: string;
  /** All must hold. */
  readonly conditions?: readonly EdgeComponent[];
  /** Each result replaces its extension's entry in the rule stash. */
  readonly actions?: readonly EdgeComponent[];
}

/** An installed extension and its code. */
export interface EdgeExtension {
  /** May hold `{{tokens}}`. */
  readonly settings?: object | null;
  /** By module path. `script` is `function (module, exports, require)`. */
  readonly modules?: Readonly<
    Record<
      string,
      {
        /** The module's code. */
        readonly script?: unknown;
      }
    >
  >;
}

/** What the edge engine runs. `buildEdgeContainer` makes one from JSON and packages. */
export interface EdgeContainer {
  /** For `utils.getBuildInfo()`. */
  readonly buildInfo?: object;
  /** Its stage chooses among a data element's secrets, unless `buildInfo.environment` does. */
  readonly environment?: {
    /** Such as `production`. */
    readonly stage?: string;
  };
  /** By name. */
  readonly extensions?: Readonly<Record<string, EdgeExtension>>;
  /** By name. */
  readonly dataElements?: Readonly<Record<string, EdgeDataElement>>;
  /** Results come in this order. */
  readonly rules?: readonly EdgeRule[];
}

/** A secret that replaces `[[key]]` in the header values of some requests. Modules never see it. */
export interface EdgeHeaderOverride {
  /** The name between the brackets, in any case. */
  readonly key: string;
  /** The secret. */
  readonly value: string;
  /** The URLs that may get it. Anchor it, as in `/^https:\/\/api\.example\.com\//`. */
  readonly urlPattern: RegExp | string;
}

/** What the host knows and a container does not. All of it is kept out of logs. */
export interface EdgeSecrets {
  /** Secrets by id. Only the extension named `core` can read them. */
  readonly env?: Readonly<Record<string, unknown>>;
  /** Added to every request, over a module's own. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Filled into the headers of matching requests. */
  readonly headerOverrides?: readonly EdgeHeaderOverride[];
}

/** Options of {@link createEdgeEngine}. */
export interface EdgeEngineOptions extends EdgeSecrets {
  /** Times components out. The host's own by default. */
  readonly clock?: Clock;
  /** Behind `utils.fetch`. The host's own by default. */
  readonly fetch?: Fetch;
  /** Fails the rules that are running, and aborts their requests. */
  readonly signal?: AbortSignal;
}

/** One line of a rule's log, with secrets masked. */
export interface EdgeLog {
  /** Epoch milliseconds. */
  readonly timestamp: number;
  /** The method of `utils.logger` that was called. */
  readonly level: 'log' | 'info' | 'debug' | 'warn' | 'error';
  /** The arguments as text. */
  readonly message: string;
}

/** How one rule ended for one event. */
export interface EdgeRuleResult {
  /** The rule's `id`. */
  readonly ruleId: string;
  /** A condition that throws, or gives no boolean, is `failed`. */
  readonly status: 'success' | 'condition_not_met' | 'failed';
  /** Only with `failed`: which component, and why. */
  readonly error?: string;
  /** What its modules logged and fetched: the first 1,000 lines. */
  readonly logs: readonly EdgeLog[];
}

/** Runs a container's rules. It keeps nothing between events. */
export interface EdgeEngine {
  /**
   * Runs all rules side by side. A rule's failure is a result, never a rejection.
   *
   * @param arc - Usually `{ event: { xdm, data }, request }`. Each rule gets its own JSON copy.
   * @param utils - Added to the `utils` of every module.
   * @throws `INVALID_DATA` if `arc` cannot be written as JSON.
   */
  execute(arc: object, utils?: object): Promise<EdgeRuleResult[]>;
}
