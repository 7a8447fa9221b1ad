import type { RuleExplanation } from '../model/entries.js';
import { type Child, h } from './dom.js';
import { textOf } from './values.js';
import { count } from './words.js';

const MOST_RULES = 200;

function sentence({ key, matcher, values, actual, reason }: RuleExplanation['failures'][number]): string {
  const found = {
    missing: 'it has no value',
    'wrong-type': `${textOf(actual)} is of the wrong type`,
    'never-holds': 'that can never hold',
    mismatch: `it was ${textOf(actual)}`,
  }[reason];
  return `Needs ${[key, matcher, values.map((value) => textOf(value)).join(' or ')].join(' ').trim()}, but ${found}.`;
}

/** Matches first, then the nearest misses. */
export function rulesView(rules: readonly RuleExplanation[]): Child[] {
  if (rules.length === 0) return [h('p', 'muted', 'No rules were loaded.')];
  const nearest = [...rules].sort((a, b) => a.failures.length - b.failures.length).slice(0, MOST_RULES);
  const items = nearest.map(({ rule, matched, consequences, failures }) =>
    h(
      'div',
      'rule',
      h('span', `chip ${matched ? 'done' : 'queued'}`, matched ? '✓ matched' : '✕ no match'),
      ` Rule ${rule} `,
      h('small', 'muted', consequences.map(({ id, type }) => `${id} (${type})`).join(', ')),
      ...failures.map((failure) => h('p', { title: failure.path }, sentence(failure))),
    ),
  );
  const more = rules.length - nearest.length;
  return [...items, more > 0 && h('p', 'muted', `and ${count(more, 'other rule')}`)];
}
