// What commands share in declaring themselves. It is loaded for --help, so it imports nothing heavy.

import { InvalidArgumentError, Option } from 'commander';

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  eventhub ${line}`).join('\n')}`;

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export const portOption = (): Option =>
  new Option('--port <port>', 'the port on 127.0.0.1 (default: any free one)').argParser(
    wholeNumber(0, 65_535),
  );

export const settingsPathOption = (): Option =>
  new Option('--settings-path <file>', 'a reactor-sync settings file (default: .reactor-settings.json)');
