import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { allowLoopbackOnly } from './loopback-only.js';
import { root } from './pages.js';

// It exits, because a throw could be caught and retried by the code that connects.
const GUARD = `(${allowLoopbackOnly})(require('node:net').Socket, (target) => {
  console.error('The snippet tried to reach ' + target + '. Point it at loopback, or mark it "ts no-run".');
  process.exit(1);
});`;

/** Runs a program against the build, with an empty environment. Rejects unless it exits 0 by itself. */
export async function runSnippet(code) {
  // Inside the project, where the package can be imported by its own name.
  mkdirSync(join(root, 'build'), { recursive: true });
  const cwd = mkdtempSync(join(root, 'build/snippet-'));
  try {
    const program = await transform(code, { loader: 'ts', target: 'es2022' });
    writeFileSync(join(cwd, 'snippet.mjs'), program.code);
    writeFileSync(join(cwd, 'guard.cjs'), GUARD);
    const args = ['--require', './guard.cjs', 'snippet.mjs'];
    return await promisify(execFile)(process.execPath, args, { cwd, env: {}, timeout: 20_000 });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
