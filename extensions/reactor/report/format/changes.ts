// The terminal form of the reports that show changed lines.

import { printable, quote } from '../../../../core/toolkit/index.js';
import type { DiffReport, LibrarySummary, ResourceChange } from '../diff.js';
import type { DiffSection } from '../sections.js';
import type { UpstreamReport } from '../upstream.js';
import {
  type Colors,
  colorsFor,
  columns,
  counted,
  type FormatOptions,
  indent,
  kindOf,
  linesOf,
  nameOf,
  tally,
} from './style.js';

const STATUS_COLOR = { added: 'green', modified: 'yellow', removed: 'red' } as const;

const labelOf = ({ name, state }: LibrarySummary): string => `${quote(name)} (${printable(state)})`;

function paintLine(line: string, c: Colors): string {
  if (line.startsWith('+')) return c.green(line);
  if (line.startsWith('-')) return c.red(line);
  return line.startsWith(' ') ? line : c.dim(line);
}

function sectionLines(sections: readonly DiffSection[], c: Colors): string[] {
  return sections.flatMap((section) => {
    const title = section.title ? [c.cyan(printable(section.title))] : [];
    return [...title, ...linesOf(section).map((line) => indent(paintLine(line, c)))].map(indent);
  });
}

function changeLines(change: ResourceChange, c: Colors): string[] {
  const { status, type, name, id, sections, impactedRules: rules } = change;
  const heading = `${c[STATUS_COLOR[status]](status)} ${kindOf(type)} ${c.bold(quote(name))}  ${c.dim(printable(id))}`;
  const impact =
    rules.length === 0
      ? [c.dim('Affects no rule')]
      : [
          c.magenta(`Affects ${counted(rules.length, 'rule')}:`),
          ...rules.map((rule) => indent(`• ${nameOf(rule)}`)),
        ];
  return ['', heading, ...sectionLines(sections, c), ...(type === 'data_elements' ? impact.map(indent) : [])];
}

/** A diff for a terminal or a log. */
export function formatDiff(report: DiffReport, options: FormatOptions = {}): string {
  const c = colorsFor(options);
  const against = report.baseline ? `against ${labelOf(report.baseline)}` : 'with nothing upstream';
  return [
    `${c.bold(labelOf(report.library))} ${against}`,
    ...report.changes.flatMap((change) => changeLines(change, c)),
    '',
    c.bold(tally(report)),
  ].join('\n');
}

/** A row for each library, then what each one changes. */
export function formatUpstream({ resource, steps }: UpstreamReport, options: FormatOptions = {}): string {
  const c = colorsFor(options);
  const rows = steps.map(({ stage, library, revisionNumber, status }) => [
    stage,
    labelOf(library),
    revisionNumber === null ? '-' : `revision ${revisionNumber}`,
    status,
  ]);
  const paintStatus = (status: string): string =>
    status === 'added' || status === 'modified' ? c[STATUS_COLOR[status]](status) : status;
  return [
    `${kindOf(resource.type)} ${c.bold(quote(resource.name))}  ${c.dim(printable(resource.id))}`,
    '',
    ...columns(rows, [c.bold, String, c.dim, paintStatus]).map(indent),
    ...steps
      .filter(({ sections }) => sections.length > 0)
      .flatMap(({ library, sections }) => [
        '',
        c.bold(`In ${labelOf(library)}`),
        ...sectionLines(sections, c),
      ]),
  ].join('\n');
}
