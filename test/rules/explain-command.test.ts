import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, describe, expect, it } from 'vitest';
import { eventhub } from '../support/cli.js';
import { eventWith, fileOf, historical, matcher } from './build-rules.js';

const cwd = mkdtempSync(join(tmpdir(), 'rules-explain-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const hostile = 'x\u001b[2J\u009b\u202e';
const bought = historical({ events: [{ a: 1 }], matcher: 'ge', value: 1 });
const rules = JSON.stringify(
  fileOf([matcher('v', 'ex'), matcher('v', 'eq', 'y'), matcher('~state.o/n', 'gt', 1), bought]),
);
const event = JSON.stringify(eventWith({ v: hostile }));
writeFileSync(join(cwd, 'rules.json'), rules);
writeFileSync(join(cwd, 'rules.zip'), zipSync({ 'rules.json': strToU8(rules) }));
writeFileSync(join(cwd, 'event.json'), `\ufeff${event}`, 'utf16le');

const explain = (...args) => eventhub(['rules', 'explain', ...args], { cwd });

describe.concurrent('eventhub rules explain', () => {
  it('prints the condition that failed and its value, with escapes spelled out', async () => {
    const { code, stdout } = await explain('rules.json', event);
    expect(code).toBe(0);
    expect(stdout).toContain('v eq ["y"]: found "x\\u001b[2J\\u009b\\u202e"\n    at rules[1].condition');
    expect(stdout).toContain('Matching rules: 1 of 4 (rule 0).');
  });

  it('reads a zip, an event file, states and history, and prints JSON', async () => {
    const context = ['--states', '{"o":{"n":2}}', '--history', '[{"data":{"a":1},"timestamp":5}]'];
    const { stdout } = await explain('rules.zip', 'event.json', '--json', ...context);
    const report = JSON.parse(stdout);
    expect(report.consequences.map(({ rule }) => rule)).toEqual([0, 2, 3]);
    expect(report.rules[1].failures[0].actual).toBe(hostile);
    expect(stdout).not.toContain('\u009b');
  });

  it.each([
    [['absent.json', event], 3, 'FILE_NOT_FOUND'],
    [['event.json', event], 3, 'event.json: not a rules file'],
    [['rules.json', '{"type":1}'], 2, 'needs "type" and "source"'],
  ])('names the cause of bad input (%#)', async (args, code, cause) => {
    expect(await explain(...args)).toMatchObject({
      code,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });
});
