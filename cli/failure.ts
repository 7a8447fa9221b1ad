// The one place where an error becomes a message and an exit code. Commands just throw.

import { CommanderError } from 'commander';
import { ExitCode } from './exit-code.js';

export interface Failure {
  readonly exitCode: ExitCode;
  /** `null` when the user has been told already. */
  readonly message: string | null;
}

const USAGE_CODES = new Set(['INVALID_ARGUMENT', 'AMBIGUOUS_NAME', 'PROPERTY_REQUIRED']);

/** The Reactor client's advice names its options, which on the command line are variables. */
const inVariables = (advice: string): string =>
  advice.replace(
    /"(clientId|clientSecret|orgId|tokenUrl|baseUrl|scopes)"/g,
    (_, option: string) =>
      `REACTOR_${option
        .replace('base', '')
        .replace(/\B[A-Z]/g, '_$&')
        .toUpperCase()}`,
  );

const isSystemError = (error: unknown): boolean => error instanceof Error && 'syscall' in error;

export async function describeFailure(error: unknown): Promise<Failure> {
  if (error instanceof CommanderError) {
    // Commander also ends --help and --version by throwing.
    return { exitCode: error.exitCode === 0 ? ExitCode.OK : ExitCode.USAGE, message: null };
  }
  const { HubError } = await import('../core/index.js');
  const { messageOf, printable } = await import('../core/toolkit/index.js');
  const indented = (text: string): string => text.split('\n').map(printable).join('\n  ');
  const cause = indented(messageOf(error));
  const stack =
    process.env.EVENTHUB_DEBUG && error instanceof Error ? `\n${indented(error.stack ?? '')}` : '';

  if (error instanceof HubError) {
    const exitCode = USAGE_CODES.has(error.code) ? ExitCode.USAGE : ExitCode.FAILED;
    const advice = error.code === 'REACTOR_AUTHENTICATION' ? inVariables(cause) : cause;
    // After a list, the code has a line of its own.
    const gap = advice.endsWith(' ') ? '' : ' ';
    return { exitCode, message: `error: ${advice}${gap}[${error.code}]${stack}` };
  }
  if (isSystemError(error)) return { exitCode: ExitCode.FAILED, message: `error: ${cause}${stack}` };
  return {
    exitCode: ExitCode.INTERNAL,
    message: `internal error: ${cause}\nPlease report it, with the stack that EVENTHUB_DEBUG=1 prints.${stack}`,
  };
}

/** Tells the user on stderr, and returns the code to exit with. */
export async function reportFailure(error: unknown): Promise<ExitCode> {
  const { exitCode, message } = await describeFailure(error);
  if (message !== null) process.stderr.write(`${message}\n`);
  return exitCode;
}
