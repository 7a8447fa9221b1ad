/** One thing that a visitor does. */
export type VisitStep =
  | {
      /** A CSS selector. The first element that matches is clicked. */
      readonly click: string;
    }
  | {
      /** The identifier of a direct call, as `_satellite.track` takes it. */
      readonly track: string;
      /** The call's second argument. */
      readonly detail?: unknown;
    }
  | {
      /** Milliseconds of the page's time. No real time passes. */
      readonly wait: number;
    };

/** Something that the page tried to send. */
export interface PreviewRequest {
  /** `fetch`, `xhr`, `beacon`, `websocket`, `eventsource`, `worker`, `form`, `navigation`, or an element's name. */
  readonly via: string;
  /** The HTTP method. */
  readonly method: string;
  /** The absolute address. */
  readonly url: string;
  /** The headers that the script set, with lower-case names. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The body as text. */
  readonly body?: string;
  /** The rule whose condition or action was on the call stack, if any was. */
  readonly rule?: string;
  /** The step of the visit, counted from 1. Loading the page is 0. */
  readonly step: number;
}

/** One time that a rule was triggered. */
export interface PreviewFiring {
  /** The step of the visit, counted from 1. Loading the page is 0. */
  readonly step: number;
  /** How it ended. `unfinished` was still waiting when the visit ended. */
  readonly outcome: 'completed' | 'condition-failed' | 'action-failed' | 'unfinished';
  /** Unless it completed: which component stopped it, and why. */
  readonly reason?: string;
}

/** What became of one rule. */
export interface PreviewRule {
  /** The rule's id. */
  readonly id: string;
  /** The rule's name. */
  readonly name: string;
  /** Whether it ran to its end at least once. */
  readonly fired: boolean;
  /** Only if it did not fire: why. */
  readonly reason?: string;
  /** Each time that it was triggered. */
  readonly firings: readonly PreviewFiring[];
}

/** What a library did during a visit. */
export interface Preview {
  /** Every rule, in the container's order. */
  readonly rules: readonly PreviewRule[];
  /** What the page tried to send, in order. The library's own files are left out. */
  readonly requests: readonly PreviewRequest[];
  /** Errors that no script caught. */
  readonly errors: readonly string[];
  /** The builder's warnings. */
  readonly warnings: readonly string[];
}
