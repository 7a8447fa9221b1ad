import { isatty } from 'node:tty';

/** Writes a line of a command's result. Anything else belongs on stderr. */
export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Only a terminal gets colour. picocolors' own guess would also colour a pipe, under CI and on Windows. */
export function wantsColor(): boolean {
  return isatty(process.stdout.fd) && process.stdout.hasColors();
}
