// What the modules of our Tags package may do on a hub, and the count that keeps rules from looping.
// Published libraries call `matches`, `readState` and `dispatch`, so their shapes cannot change.

import { Event, type ExtensionApi } from '../../../core/index.js';
import { isRecord, quote, requireArgument } from '../../../core/toolkit/index.js';
import { type TagsOutcome, TagsRuleOutcome } from './contract.js';

export type Settings = Readonly<Record<string, unknown>>;

const REMEMBERED_EVENTS = 10_000;

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

function fits(wanted: unknown, actual: string): boolean {
  if (wanted === undefined) return true;
  if (typeof wanted !== 'string') return false;
  return /\._wildcard_$/i.test(wanted) || wanted.toLowerCase() === actual.toLowerCase();
}

function stepInto(value: unknown, steps: readonly string[]): unknown {
  if (steps.length === 0) return value;
  if (typeof value !== 'object' || value === null) return undefined;
  // Keys may hold dots, as `global.privacy` does. The longest key wins.
  for (let length = steps.length; length > 0; length--) {
    const own = Object.getOwnPropertyDescriptor(value, steps.slice(0, length).join('.'));
    const found = own && stepInto(own.value, steps.slice(length));
    if (found !== undefined) return found;
  }
  return undefined;
}

export class Host {
  readonly #api: ExtensionApi;
  readonly #maxChain: number;
  /** By event id: how many rules in a row led to it. */
  readonly #depths = new Map<string, number>();

  constructor(api: ExtensionApi, maxChain: number) {
    this.#api = api;
    this.#maxChain = maxChain;
  }

  /** Whether `event` may trigger rules. It must be asked of every event, to follow chains through others. */
  admit(event: Event): boolean {
    const depth = this.#depthOf(event);
    if (depth > 0) this.#remember(event, depth);
    if (fits(TagsRuleOutcome.type, event.type) || depth === Infinity) return false;
    if (depth < this.#maxChain) return true;
    this.#api.log.warn(
      `Event ${quote(event.name)} triggers no rule, since ${depth} rules in a row led to it. ` +
        'Look for a rule that triggers itself, or raise maxChain.',
    );
    return false;
  }

  matches({ type, source }: Settings, event: Event): boolean {
    return fits(type, event.type) && fits(source, event.source);
  }

  readState({ owner, path, xdm }: Settings, event?: Event): unknown {
    requireArgument(isText(owner), 'A shared state data element needs an owner: the name of an extension.');
    const read = xdm ? 'getXDMSharedState' : 'getSharedState';
    const state = this.#api[read](owner, event ?? null, false, 'LAST_SET')?.value ?? undefined;
    const value = stepInto(state, isText(path) ? path.split('.') : []);
    // States are frozen, and Tags modules expect to own what they are given.
    return typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value;
  }

  dispatch({ name, type, source, data }: Settings, parent?: Event): void {
    requireArgument(isText(type) && isText(source), 'A dispatch action needs text for its type and source.');
    requireArgument(data == null || isRecord(data), 'The data of a dispatch action must be an object.');
    const event = new Event(isText(name) ? name : type, type, source, data, { parent });
    this.#remember(event, (parent ? this.#depthOf(parent) : 0) + 1);
    this.#api.dispatch(event);
  }

  report(outcome: TagsOutcome, parent?: Event): void {
    const event = TagsRuleOutcome.create(outcome, { parent });
    // What is chained to an outcome triggers nothing either.
    this.#remember(event, Infinity);
    this.#api.dispatch(event);
  }

  #depthOf({ id, parentId }: Event): number {
    return this.#depths.get(id) ?? this.#depths.get(parentId ?? '') ?? 0;
  }

  #remember(event: Event, depth: number): void {
    this.#depths.set(event.id, depth);
    if (this.#depths.size > REMEMBERED_EVENTS) this.#depths.delete(this.#depths.keys().next().value ?? '');
  }
}
