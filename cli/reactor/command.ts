// What the commands that report on Reactor have in common. It is loaded for --help, so it imports types only.

import { type Command, InvalidArgumentError } from 'commander';
import type * as Reports from '../../extensions/reactor/report/index.js';
import { print, wantsColor } from '../output.js';
import type { Session } from './connect.js';
import type * as Names from './names.js';

export interface ReportFlags {
  readonly property?: string;
  readonly settingsPath?: string;
  readonly json?: boolean;
}

interface Tools {
  readonly session: Session;
  readonly names: typeof Names;
  readonly reports: typeof Reports;
}

/** A result, and how to word it when JSON was not asked for. */
type Outcome = readonly [result: unknown, format: (options: Reports.FormatOptions) => string];

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  eventhub ${line}`).join('\n')}`;

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function reportCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option('--property <property>', 'the property, by name or id')
    .option('--settings-path <file>', 'a reactor-sync settings file (default: .reactor-settings.json)')
    .option('--json', 'print the result as JSON');
}

/** Connects, shows `activity` while `work` runs, and prints what it gives. */
export async function runReport(
  flags: ReportFlags,
  activity: string,
  work: (tools: Tools) => Promise<Outcome>,
): Promise<void> {
  const [{ connect }, names, reports, { printable }] = await Promise.all([
    import('./connect.js'),
    import('./names.js'),
    import('../../extensions/reactor/report/index.js'),
    import('../../core/toolkit/index.js'),
  ]);
  const session = await connect(flags);
  session.progress.step(activity);
  const [result, format] = await work({ session, names, reports }).finally(() => session.progress.done());
  // JSON.stringify leaves 8-bit escapes and direction overrides raw. Spelled out, they parse to the same text.
  print(
    flags.json
      ? JSON.stringify(result, null, 2).split('\n').map(printable).join('\n')
      : format({ color: wantsColor() }),
  );
}
