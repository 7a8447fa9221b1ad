// An explanation quotes a value away from its key. So a value is shown only if it is still found at that
// key in the redacted event or state, which holds for any `replace` too.

import type { Event, EventData, HubAccess } from '../../../core/index.js';
import { REDACTED, type Redacting } from '../../../core/recording/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import type { FailedCondition, RuleExplanation } from '../../rules/index.js';

const STATE_KEY = /^~state\.([^/]*)\/([^]*)$/;
/** Keys whose values come from neither an event's data nor a state. */
const DATALESS_KEY = /^~(type|source|timestamp[uzp]|sdkver|cachebust)$/;

/** Any dot may be part of a name. */
function holds(holder: unknown, path: string, value: unknown): boolean {
  if (typeof holder !== 'object' || holder === null) return false;
  return Object.entries(holder).some(([name, member]: [string, unknown]) =>
    name === path
      ? Object.is(member, value) || (isRecord(member) && isRecord(value))
      : path.startsWith(`${name}.`) && holds(member, path.slice(name.length + 1), value),
  );
}

export function redactRules(
  rules: readonly RuleExplanation[],
  redact: Redacting,
  hub: HubAccess,
  event: Event | undefined,
): RuleExplanation[] {
  const sources = new Map<string | undefined, EventData | null>();
  const sourceOf = (owner: string | undefined): EventData | null | undefined => {
    if (event && !sources.has(owner)) {
      const data = owner === undefined ? event.data : hub.getSharedState(owner, event)?.value;
      sources.set(owner, redact.data(data ?? null));
    }
    return sources.get(owner);
  };

  const redactFailure = (failure: FailedCondition): FailedCondition => {
    const { key, actual, values, events } = failure;
    if (events) return { ...failure, events: events.map((data) => redact.data(data) ?? {}) };
    if (DATALESS_KEY.test(key)) return failure;
    const [, owner, path = key] = STATE_KEY.exec(key) ?? [];
    const isAbsent = actual === null || actual === '';
    if (!isAbsent && !holds(sourceOf(owner), path, actual)) {
      return { ...failure, actual: REDACTED, values: values.map(() => REDACTED) };
    }
    // What a rule compares a secret with is one too, even when the event has no such value.
    const isOpen = (value: unknown): boolean =>
      [path, ...path.split('.')].every((name) => redact.data({ [name]: value })?.[name] === value);
    return { ...failure, values: values.map((value) => (isOpen(value) ? value : REDACTED)) };
  };

  return rules.map((rule) => ({ ...rule, failures: rule.failures.map(redactFailure) }));
}
