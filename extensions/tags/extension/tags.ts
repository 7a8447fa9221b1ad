import { type Event, EventSource, EventType, Extension, VERSION } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import type { EdgeContainer, EdgeSecrets } from '../edge/contract.js';
import { TAGS_NAME } from './contract.js';
import { Host } from './host.js';
import { joinEdge } from './join-edge.js';
import { joinWeb } from './join-web.js';

/** Options of `Tags.with`. Give `satellite` or `edge`; the secrets are for `edge`. */
export interface TagsOptions extends EdgeSecrets {
  /** A page's `window._satellite`. If the library has yet to load, pass `(window._satellite ??= {})`. */
  readonly satellite?: object;
  /** A container from `buildEdgeContainer`, to run on the hub's clock and `fetch`. */
  readonly edge?: EdgeContainer;
  /** Which events reach the rules. By default all do, except that edge rules skip the hub's own. */
  readonly when?: (event: Event) => boolean;
  /** Extensions whose pending states hold an event back. Otherwise rules read the last value that was set. */
  readonly waitFor?: readonly string[];
  /** How many rules in a row may trigger one another through the hub: 5 by default. */
  readonly maxChain?: number;
}

/**
 * Joins one Tags engine to a hub. Rules use the hub through the types of `hubPackage`, and each one that
 * ends is reported as a {@link TagsRuleOutcome}.
 *
 * @example
 * await hub.registerExtensions([Tags.with({ satellite: window._satellite })]);
 */
export class Tags extends Extension<TagsOptions> {
  /** {@link TAGS_NAME}. */
  readonly name: string = TAGS_NAME;
  /** Its name in the hub's own state. */
  override readonly friendlyName: string = 'Tags';
  /** The package's version. */
  override readonly version: string = VERSION;

  /** Joins the engine. Options that name none, or both, fail the registration. */
  override onRegistered(): void {
    const { api, options } = this;
    const { satellite, edge, waitFor = [], maxChain = 5 } = options;
    const { when = (event: Event) => !edge || event.type.toLowerCase() !== EventType.HUB.toLowerCase() } =
      options;
    requireArgument(
      !satellite !== !edge,
      'Tags joins one engine: use Tags.with({ satellite: window._satellite }) or Tags.with({ edge }).',
    );
    requireArgument(Number.isInteger(maxChain) && maxChain > 0, 'The maxChain of Tags must be 1 or more.');
    requireArgument(Array.isArray(waitFor), 'The waitFor of Tags must be a list of extension names.');
    requireArgument(typeof when === 'function', 'The when of Tags must be a function of an event.');

    const host = new Host(api, maxChain);
    const run = edge ? joinEdge(api, host, edge, options) : joinWeb(api, host, satellite as object);
    api.registerEventListener(EventType.WILDCARD, EventSource.WILDCARD, (event) =>
      host.admit(event) && when(event) ? run(event) : undefined,
    );
  }

  /** Holds an event while a state named in `waitFor` is pending at it. */
  override readyForEvent(event: Event): boolean {
    return (this.options.waitFor ?? []).every(
      (owner) =>
        this.api.getSharedState(owner, event)?.status !== 'PENDING' &&
        this.api.getXDMSharedState(owner, event)?.status !== 'PENDING',
    );
  }
}
