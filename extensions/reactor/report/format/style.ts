// What the formatters share. Remote text passes through `printable` before it gets any colour.

import picocolors from 'picocolors';
import { printable } from '../../../../core/toolkit/index.js';
import type { DiffReport } from '../diff.js';
import type { DiffSection } from '../sections.js';
import type { ResourceSummary } from '../summary.js';

/** Options of the terminal formatters. */
export interface FormatOptions {
  /** Adds ANSI colours. Off by default. */
  readonly color?: boolean;
}

export type Colors = ReturnType<typeof picocolors.createColors>;

export const colorsFor = ({ color = false }: FormatOptions): Colors => picocolors.createColors(color);

/** `data_elements` becomes `data element`. */
export const kindOf = (type: string): string =>
  printable(type).replace(/_/g, ' ').replace(/ies$/, 'y').replace(/s$/, '');

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const nameOf = ({ name, enabled }: ResourceSummary): string =>
  printable(name) + (enabled ? '' : ' (disabled)');

export const indent = (line: string): string => `  ${line}`;

export function tally({ changes, unchanged }: DiffReport): string {
  const counts = ['added', 'modified', 'removed']
    .map((status) => ({ status, count: changes.filter((change) => change.status === status).length }))
    .filter(({ count }) => count > 0)
    .map(({ status, count }) => `${count} ${status}`);
  return `${counts.join(', ') || 'No differences'}; ${unchanged} unchanged.`;
}

/** A section's lines, safe to print, with a mark where code is skipped. Tabs stay, as code is indented by them. */
export function linesOf({ language, hunks }: DiffSection): string[] {
  return hunks.flatMap(({ newStart, lines }) => [
    ...(language !== 'fields' && newStart > 1 ? [`@@ line ${newStart} @@`] : []),
    ...lines.map((line) => `${line.charAt(0)} ${line.slice(1).split('\t').map(printable).join('\t')}`),
  ]);
}

/** Pads every column but the last. `paint` colours a cell after it is measured. */
export function columns(
  rows: readonly (readonly string[])[],
  paint: readonly ((cell: string) => string)[],
): string[] {
  const widths = paint.map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  return rows.map((row) =>
    row
      .map((cell, at) => (paint[at] ?? String)(at < row.length - 1 ? cell.padEnd(widths[at] ?? 0) : cell))
      .join('  '),
  );
}
