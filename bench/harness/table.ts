import type { Report } from './workload.js';

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');

export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;

function formatTable(rows: Report['rows']): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(width(column)) : cell.padStart(width(column));
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd()).join('\n');
}

export function formatReport({ title, rows }: Report): string {
  return `${title}\n${formatTable(rows)}`;
}

export function formatSummary(reports: readonly Report[]): string {
  const rows = reports.map(({ title, result, target }) =>
    target ? [title, result, target.text, target.met ? 'met' : 'MISSED'] : [title, result, 'none'],
  );
  return formatTable([['Work', 'Result', 'Target'], ...rows]);
}
