import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { binary, eventhub } from '../support/cli.js';

const script = (source) => `data:text/javascript,${encodeURIComponent(source)}`;

describe('eventhub', () => {
  it('can be run by a shell', () => {
    expect(readFileSync(binary, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
  });

  it("prints the package's version", async () => {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    expect(await eventhub(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  });

  it('lists its commands and exit codes, loading no dependency but commander', async () => {
    const hooks = `import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(2, url + '\\n'), next(url, context));`;
    const setup = `import { register } from 'node:module'; register(${JSON.stringify(script(hooks))});`;
    const { code, stdout, stderr } = await eventhub(['--help'], { nodeArgs: ['--import', script(setup)] });

    expect(code).toBe(0);
    expect(stdout).toMatch(/demo[^]*Exit codes/);
    expect([...new Set(stderr.match(/(?<=node_modules\/)[^/]+/g))]).toEqual(['commander']);
  });

  it('groups its commands by task', async () => {
    const { stdout } = await eventhub(['--help']);
    expect(stdout).toMatch(/^Run and debug a hub:\n {2}demo /m);
    expect(stdout).toMatch(/^Keep a Tags property in git:\n {2}pull /m);
    expect(stdout).not.toMatch(/^Commands:/m);
  });

  it.each([
    [[], 'Usage: eventhub'],
    [['dmeo'], 'Did you mean demo?'],
    [['demo', '--fast'], "unknown option '--fast'"],
    [['demo', 'extra'], 'too many arguments'],
  ])('exits 2 for %j, with the reason on stderr', async (args, reason) => {
    expect(await eventhub(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(reason) });
  });
});

describe('eventhub demo', () => {
  it('runs the shop and exits 0, in plain text when piped, even under CI', async () => {
    const { code, stdout, stderr } = await eventhub(['demo'], { env: { CI: 'true' } });
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toContain('"Get ID" timed out after 500 ms');
    expect(stdout).not.toContain('\x1b');
  });

  it('ends quietly when its reader goes away', async () => {
    const child = spawn(process.execPath, [binary, 'demo']);
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  });
});
