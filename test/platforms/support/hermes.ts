import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { loadTool, resolveTool } from './tools.js';

const BINARIES = { linux: 'linux64-bin/hermes', darwin: 'osx-bin/hermes', win32: 'win64-bin/hermes.exe' };

/** Runs an ES2016 script and gives what it printed. Syntax is lowered, as Metro does; only the timers are replaced. */
export async function runInHermes(script) {
  const hermes = join(dirname(resolveTool('hermes-engine-cli/package.json')), BINARIES[process.platform]);
  const { code } = await loadTool('@swc/core').transform(script, { isModule: false, jsc: { target: 'es5' } });
  const folder = await mkdtemp(join(tmpdir(), 'eventhub-hermes-'));
  try {
    const file = join(folder, 'script.js');
    await writeFile(file, (await readFile(new URL('host-timers.js', import.meta.url), 'utf8')) + code);
    const { stdout } = await promisify(execFile)(hermes, ['-w', file], {
      maxBuffer: 2 ** 26,
      timeout: 90_000,
    });
    return stdout;
  } finally {
    await rm(folder, { recursive: true });
  }
}
