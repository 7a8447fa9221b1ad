/** Scripts branch on these, so a number never changes its meaning. */
export const ExitCode = {
  OK: 0,
  /** Only for a command that was given `--exit-code`. */
  DIFFERENCES: 1,
  USAGE: 2,
  FAILED: 3,
  /** `EX_SOFTWARE` of sysexits.h. */
  INTERNAL: 70,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export const EXIT_CODE_HELP = `
Exit codes:
  0   success
  1   differences found, under --exit-code
  2   wrong usage
  3   the command failed; the message says why
  70  a fault in eventhub itself; EVENTHUB_DEBUG=1 shows where`;
