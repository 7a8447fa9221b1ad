// Checks a rules file. As on Android, a condition that cannot be used is skipped inside a group,
// and refuses the file when it is all that a rule has.

import type { EventData } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import type { Condition } from './conditions.js';
import type { Scope } from './context.js';
import { compileKey } from './keys.js';
import { isMatcher, MATCHERS, toOperand } from './matchers.js';
import type { Place } from './place.js';
import { guardPostback } from './postback-guard.js';
import { compileTemplate } from './tokens.js';

export interface ParsedConsequence {
  readonly id: string;
  readonly type: string;
  readonly template: EventData;
  readonly render: (scope: Scope) => EventData;
}

export interface Rule {
  readonly index: number;
  readonly condition: Condition;
  readonly consequences: readonly ParsedConsequence[];
  readonly meta: EventData | undefined;
}

interface Unusable {
  readonly type: 'unusable';
  readonly place: Place;
  readonly problem: string;
}

const A_MATCHER = `one of ${MATCHERS.join(', ')}`;

const unusable = (place: Place, what: string): Unusable => ({
  type: 'unusable',
  place,
  problem: place.expected(what),
});

export function parseRules(file: Place): { rules: Rule[]; warnings: string[] } {
  const warnings: string[] = [];
  const rules = file
    .object()
    .at('rules')
    .items()
    .map((rule, index): Rule => {
      const condition = parseCondition(rule.object().at('condition'), warnings);
      if (condition.type === 'unusable') throw condition.place.refusal(condition.problem);
      const consequences = rule.at('consequences').items().map(parseConsequence);
      const meta = rule.at('meta').copy();
      return { index, condition, consequences, meta: isRecord(meta) ? meta : undefined };
    });
  return { rules, warnings };
}

function parseConsequence(place: Place): ParsedConsequence {
  const id = place.object().at('id').text();
  const type = place.at('type').text();
  const detail = place.at('detail');
  const template = detail.copy();
  if (!isRecord(template) || Object.keys(template).length === 0) {
    throw detail.refusal(detail.expected('an object with at least one key'));
  }
  const render = compileTemplate(template) as ParsedConsequence['render'] | undefined;
  return {
    id,
    type,
    template,
    render: render ? (scope) => guardPostback(type, template, render(scope)) : () => template,
  };
}

function parseCondition(place: Place, warnings: string[]): Condition | Unusable {
  const type = place.object().at('type');
  const definition = place.at('definition');
  switch (type.value) {
    case 'group':
      return parseGroup(definition.object(), warnings);
    case 'matcher':
      return parseMatcher(definition.object(), place.path);
    case 'historical':
      return parseHistorical(definition.object(), place.path);
    default:
      throw type.refusal(type.expected('"group", "matcher" or "historical"'));
  }
}

function parseGroup(definition: Place, warnings: string[]): Condition | Unusable {
  const list = definition.at('conditions');
  const members = Array.isArray(list.value) ? list.items().map((item) => parseCondition(item, warnings)) : [];
  const logic = definition.at('logic');
  const type = typeof logic.value === 'string' ? logic.value.toLowerCase() : undefined;
  if (type !== 'and' && type !== 'or') return unusable(logic, '"and" or "or"');

  const conditions = members.filter((member) => member.type !== 'unusable');
  if (conditions.length === 0) return members[0] ?? unusable(list, 'an array of at least one condition');
  for (const member of members) {
    if (member.type === 'unusable')
      warnings.push(`${member.place.says(member.problem)} The condition is skipped.`);
  }
  return { type, conditions };
}

function parseMatcher(definition: Place, path: string): Condition | Unusable {
  const key = definition.at('key').value;
  const matcher = definition.at('matcher').value;
  if (typeof key !== 'string') return unusable(definition.at('key'), 'a string');
  if (!isMatcher(matcher)) return unusable(definition.at('matcher'), A_MATCHER);
  const list = definition.at('values');
  const items = Array.isArray(list.value) ? list.items() : [];
  const values = Object.freeze(items.map((item) => item.copy() ?? null));
  const operands = items.map((item, index) => toOperand(values[index], item.isDecimal));
  return { type: 'matcher', path, key, read: compileKey(key), matcher, values, operands };
}

function parseHistorical(definition: Place, path: string): Condition | Unusable {
  const { matcher, value, searchType, from, to } = definition.value as EventData;
  const list = definition.at('events');
  if (!Array.isArray(list.value)) return unusable(list, 'an array');
  const events = Object.freeze(list.items().map((item) => item.object().copy() as EventData));
  if (!isMatcher(matcher)) return unusable(definition.at('matcher'), A_MATCHER);
  if (typeof value !== 'number' || !Number.isInteger(value))
    return unusable(definition.at('value'), 'an integer');
  return {
    type: 'historical',
    path,
    searchType: searchType === 'ordered' || searchType === 'mostRecent' ? searchType : 'any',
    events,
    from: typeof from === 'number' ? from : 0,
    to: typeof to === 'number' && to !== 0 ? to : undefined,
    matcher,
    value,
  };
}
