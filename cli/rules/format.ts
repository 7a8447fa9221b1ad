import { printable } from '../../core/toolkit/index.js';
import type { Consequence, FailedCondition, RuleExplanation } from '../../extensions/rules/index.js';

export interface ExplainReport {
  readonly rules: readonly RuleExplanation[];
  readonly consequences: readonly (Consequence & { readonly rule: number })[];
  readonly warnings: readonly string[];
}

const MAX_VALUE_LENGTH = 300;

export function formatExplanation({ rules, consequences, warnings }: ExplainReport): string {
  const lines = rules.flatMap(({ rule, matched, failures, consequences: declared }) => {
    const names = declared.map(({ id, type }) => `${type} ${id}`).join(', ') || 'no consequences';
    const details = matched
      ? consequences
          .filter((found) => found.rule === rule)
          .map(({ type, detail }) => `  ${type} ${show(detail)}`)
      : failures.flatMap((failure) => [`  ${describe(failure)}`, `    at ${failure.path}`]);
    return [`rule ${rule} ${matched ? 'matches' : 'does not match'} (${names})`, ...details, ''];
  });
  const matching = rules.filter(({ matched }) => matched).map(({ rule }) => rule);
  const summary = `Matching rules: ${matching.length} of ${rules.length}${matching.length > 0 ? ` (rule ${matching.join(', ')})` : ''}.`;
  return [...lines, ...warnings.map((warning) => `warning: ${warning}`), summary].map(printable).join('\n');
}

function describe({ key, matcher, values, actual, reason, events }: FailedCondition): string {
  const outcome = {
    missing: 'the key has no value',
    'wrong-type': `found ${show(actual)}, which cannot be read as the type of the rule's values`,
    'never-holds': `never holds ${values.length > 0 ? 'with these values' : 'without values'}`,
    mismatch: `found ${show(actual)}`,
  }[reason];
  return `${key}${events ? ` of ${show(events)}` : ''} ${matcher}${values.length > 0 ? ` ${show(values)}` : ''}: ${outcome}`;
}

function show(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}
