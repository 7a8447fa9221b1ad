import { describe, expect, it } from 'vitest';
import { allowLoopbackOnly } from './loopback-only.js';
import { brokenLinks, snippetsOf } from './pages.js';
import { runSnippet } from './run-snippet.js';

describe('the checks of the manual', () => {
  it('tell programs from fragments', () => {
    const fences = [
      ['ts', "// app.ts\nimport 'a';"],
      ['ts no-run', "import 'a';"],
      ['ts', 'hub.start();'],
      ['ts no-check', 'start(): void'],
      ['sh', 'npm test'],
    ];
    const text = fences.map(([info, code]) => `\`\`\`${info}\n${code}\n\`\`\``).join('\n\n');
    expect(snippetsOf({ path: 'page.md', text })).toMatchObject([
      { line: 1, whole: true, runs: true },
      { line: 6, whole: true, runs: false },
      { line: 10, whole: false, runs: false },
    ]);
  });

  it('find links to a missing file or heading', () => {
    const good = ['LICENSE', '#the-hubon-signal', 'CONTRIBUTING.md#commands', 'https://example.com/'];
    const bad = ['missing.md', '#missing', 'CONTRIBUTING.md#missing'];
    const text = ['# The `hub.on` signal', ...[...good, ...bad].map((link) => `[a](${link})`)].join('\n');
    expect(brokenLinks({ path: 'page.md', text })).toEqual(bad);
  });

  it('fail a program that throws', async () => {
    await expect(runSnippet(`throw new Error('broken' as string);`)).rejects.toThrow(/Error: broken/);
  });

  it('let a program use a server of its own', async () => {
    const { stdout } = await runSnippet(`
      import { createServer } from 'node:http';
      const server = createServer((_, response) => response.end('hello')).listen(0, '127.0.0.1', async () => {
        console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text());
        server.close();
      });`);
    expect(stdout).toBe('hello\n');
  });

  it.each([
    [[{ host: '127.0.0.1', port: 80 }], 'connected'],
    [[80, () => {}], 'connected'],
    [[{ host: 'a.invalid', port: 443, path: null }], 'refused a.invalid'],
    [[[{ host: 'a.invalid', port: 80 }, null]], 'refused a.invalid'],
    [[80, 'a.invalid'], 'refused a.invalid'],
    [['a.sock'], 'refused a.sock'],
  ])('let a socket connect to loopback only: %j', (args, outcome) => {
    function FakeSocket() {}
    FakeSocket.prototype.connect = () => 'connected';
    allowLoopbackOnly(FakeSocket, (target) => `refused ${target}`);
    expect(new FakeSocket().connect(...args)).toBe(outcome);
  });
});
