// Turns a mobile property into a rules file. Adobe does not publish this step of a build: it is inferred
// from built rules, so a rule that does not fit is left out rather than guessed at.

import { HubError } from '../../../core/index.js';
import { isRecord, messageOf, quote } from '../../../core/toolkit/index.js';
import type { ReactorSnapshot, SyncedComponent, SyncedRule } from '../../reactor/index.js';
import { compileRules } from '../engine/compile-rules.js';

type KeyOf = (dataElement: string) => string;

const DATA_ELEMENT = /\{%%([^%]+)%%\}/g;

const group = (logic: 'and' | 'or', conditions: readonly unknown[]): object => ({
  type: 'group',
  definition: { logic, conditions },
});

const partsOf = (rule: SyncedRule, kind: string): SyncedComponent[] =>
  rule.components.filter(({ delegateDescriptorId }) => delegateDescriptorId.split('::')[1] === kind);

/** A data element becomes a token, or a bare key where a matcher looks it up. */
function resolved(value: unknown, keyOf: KeyOf, isKey = false): unknown {
  if (typeof value === 'string') {
    return value.replace(DATA_ELEMENT, (_, name: string) => (isKey ? keyOf(name) : `{%${keyOf(name)}%}`));
  }
  if (Array.isArray(value)) return value.map((item) => resolved(item, keyOf));
  if (!isRecord(value)) return value;
  const members = Object.entries(value);
  return Object.fromEntries(
    members.map(([key, member]) => [key, resolved(member, keyOf, key === 'key' && 'matcher' in value)]),
  );
}

function conditionOf({ name, negate, settings: { conditions } }: SyncedComponent): object {
  if (negate) throw new Error(`${quote(name)} is an exception, which a rules file cannot express.`);
  if (!Array.isArray(conditions) || conditions.length === 0) {
    throw new Error(`The settings of ${quote(name)} have no "conditions".`);
  }
  return group('and', conditions);
}

function toRule(rule: SyncedRule, keyOf: KeyOf): unknown {
  const events = group('or', partsOf(rule, 'events').map(conditionOf));
  const condition = group('and', [events, ...partsOf(rule, 'conditions').map(conditionOf)]);
  const consequences = partsOf(rule, 'actions').map(({ id, settings: { type, detail } }) => ({
    id,
    type,
    detail,
  }));
  const built = resolved({ condition, consequences }, keyOf);
  compileRules({ version: 1, rules: [built] }, 'Its built form');
  return { ...(built as object), meta: { ruleName: rule.name } };
}

/** The enabled rules of `snapshot` as a rules file. Each that is left out is passed to `report`. */
export function rulesFromSnapshot(snapshot: ReactorSnapshot, report: (error: HubError) => void): object {
  const keyOf: KeyOf = (name) => {
    const settings = snapshot.dataElements.find(
      (element) => element.enabled && element.name === name,
    )?.settings;
    const key = settings?.key ?? settings?.path;
    if (typeof key === 'string') return key;
    throw new Error(`No enabled data element ${quote(name)} has a "key" or "path" setting.`);
  };
  const rules = snapshot.rules
    .filter((rule) => rule.enabled)
    .flatMap((rule) =>
      partsOf(rule, 'events')
        .slice(0, 1)
        .map(({ ruleOrder }) => ({ rule, ruleOrder })),
    )
    .sort((one, other) => one.ruleOrder - other.ruleOrder)
    .flatMap(({ rule }) => {
      try {
        return [toRule(rule, keyOf)];
      } catch (cause) {
        const message = `The rule ${quote(rule.name)} was left out. ${messageOf(cause)}`;
        report(new HubError('INVALID_RULES', message, { cause }));
        return [];
      }
    });
  return { version: 1, rules };
}
