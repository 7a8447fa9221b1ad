#!/usr/bin/env node
import { reportFailure } from './failure.js';
import { createProgram } from './program.js';

const crash = (error: unknown): void => void reportFailure(error).then((code) => process.exit(code));

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as with `eventhub demo | head`.
    if (error.code === 'EPIPE') process.exit();
    crash(error);
  });
}
process.on('uncaughtException', crash);

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = await reportFailure(error);
}
