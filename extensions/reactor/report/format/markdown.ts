// Remote text appears in two places only: escaped by `inline`, or inside a fence that it cannot close.

import { printable } from '../../../../core/toolkit/index.js';
import type { DiffReport, LibrarySummary, ResourceChange } from '../diff.js';
import type { DiffSection } from '../sections.js';
import { counted, kindOf, linesOf, nameOf, tally } from './style.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** Mentions and links are found after entities are decoded, so only a zero-width space stops them. */
const BREAK = '&#8203;';

function inline(text: string): string {
  return printable(text.trim()).replace(
    /([@#]|:(?=\/\/)|www(?=\.)|GH(?=-\d))|[&<>\\`*_[\]|~$]/gi,
    (match, starter?: string) => (starter ? match + BREAK : (ENTITIES[match] ?? `&#${match.charCodeAt(0)};`)),
  );
}

function fenced(lines: readonly string[]): string {
  const text = lines.join('\n');
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}diff\n${text}\n${fence}`;
}

const labelOf = ({ name, state }: LibrarySummary): string => `${inline(name)} (${inline(state)})`;

function sectionBlocks(section: DiffSection): string[] {
  return [...(section.title ? [`**${inline(section.title)}**`] : []), fenced(linesOf(section))];
}

function rowOf({ status, type, name, impactedRules }: ResourceChange): string {
  const affects = type === 'data_elements' ? counted(impactedRules.length, 'rule') : '';
  return `| ${status} | ${inline(kindOf(type))} | ${inline(name)} | ${affects} |`;
}

function changeBlocks({ status, type, name, sections, impactedRules }: ResourceChange): string[] {
  const rules = impactedRules.map((rule) => inline(nameOf(rule))).join(', ');
  return [
    `### ${inline(name)} (${inline(kindOf(type))}, ${status})`,
    ...sections.flatMap(sectionBlocks),
    ...(type === 'data_elements'
      ? [`**Affects ${counted(impactedRules.length, 'rule')}**${rules && `: ${rules}`}`]
      : []),
  ];
}

/** A diff for a pull request. Remote text cannot add markup, links or mentions to it. */
export function formatDiffMarkdown(report: DiffReport): string {
  const { library, baseline, changes } = report;
  const table = ['| Change | Type | Name | Affects |', '| --- | --- | --- | --- |', ...changes.map(rowOf)];
  return [
    `## ${labelOf(library)} ${baseline ? `against ${labelOf(baseline)}` : 'with nothing upstream'}`,
    tally(report),
    ...(changes.length > 0 ? [table.join('\n')] : []),
    ...changes.flatMap(changeBlocks),
  ].join('\n\n');
}
