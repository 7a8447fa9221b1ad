import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { follow, serve, statusOf } from './support.js';

const header = { format: 'eventhub-recording', version: 1, startedAt: 0, midRun: false, extensions: [] };
const entry = (extension) => ({ t: 1, kind: 'registered', extension });
const rules = { t: 2, kind: 'rules', number: 1, rules: [] };
const jsonl = (...lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');
const post = ({ origin, key }, body, query = '', headers = {}) =>
  statusOf(`${origin}/ingest?key=${key}${query}`, { method: 'POST', headers }, body);

function saved(content) {
  const folder = mkdtempSync(join(tmpdir(), 'inspector-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'a.jsonl'), content);
  return join(folder, 'a.jsonl');
}

it('gives data only for the key, at a loopback Host, to its own origin', async () => {
  const { origin, key } = await serve();
  const feed = `${origin}/feed?key=${key}`;
  expect(key).not.toBe((await serve()).key);
  expect(await statusOf(`${origin}/`)).toBe(200);
  expect(await statusOf(feed, { headers: { origin } })).toBe(200);
  expect(await statusOf(`${origin}/feed`)).toBe(403);
  expect(await statusOf(`${feed}0`)).toBe(403);
  for (const headers of [
    { host: 'a.example' },
    { origin: 'http://a.example' },
    { 'sec-fetch-site': 'same-site' },
  ])
    expect(await statusOf(feed, { headers })).toBe(403);
});

it('takes lines from any origin with the key, and from nobody else', async () => {
  const server = await serve();
  expect(await post(server, jsonl(header), '', { origin: 'http://app.example' })).toBe(201);
  expect(await post(server, jsonl(header), '', { host: 'a.example' })).toBe(403);
  expect(await post({ ...server, key: 'wrong' }, jsonl(header))).toBe(403);
});

it('refuses damaged and oversized bodies, and keeps what it had', async () => {
  const server = await serve();
  expect(await post(server, jsonl(entry('headless')))).toBe(400);
  await post(server, jsonl(header, entry('a')));
  expect(await post(server, 'nonsense')).toBe(400);
  expect(await post(server, jsonl({ t: 1, kind: 'dispatch' }))).toBe(400);
  expect(await post(server, ' '.repeat(8_000_001), '', { 'transfer-encoding': 'chunked' })).toBe(413);
  await post(server, jsonl(entry('b')));
  const lines = follow(server);
  await expect.poll(() => lines).toEqual([header, entry('a'), entry('b')]);
});

it('counts a repeated batch once, and turns away a session that was replaced', async () => {
  const server = await serve();
  const lines = follow(server);
  await post(server, jsonl(header, entry('old')), '&session=1&batch=1');
  await post(server, jsonl(header, entry('a')), '&session=2&batch=1');
  await post(server, jsonl(header, entry('a')), '&session=2&batch=1');
  expect(await post(server, jsonl(header, entry('old')), '&session=1&batch=2')).toBe(409);
  await post(server, jsonl(header, entry('b')), '&session=2&batch=2');
  await expect.poll(() => lines).toEqual([header, entry('a'), entry('b')]);
});

it('holds only the newest part of a long session', async () => {
  const server = await serve({ maxCharacters: 1_000_000 });
  const entries = [...'abcde'].map((letter) => entry(letter.repeat(400_000)));
  await post(server, jsonl(header, ...entries));
  const lines = follow(server);
  await expect.poll(() => lines.map((line) => line.midRun ?? line.extension[0])).toEqual([true, 'd', 'e']);
});

const text = jsonl(header, entry('é'), rules);
it.each([
  ['a BOM and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`, 0],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le'), 0],
  ['a cut-off last line', `${text}{"t":3,"ki`, 1],
  ['a cut inside a character', Buffer.from(`${text}{"t":3,"é`).subarray(0, -1), 1],
  ['UTF-16 cut at an odd byte', Buffer.from(`\uFEFF${text}{"t":3`, 'utf16le').subarray(0, -1), 1],
])('shows a recording with %s', async (_, content, warnings) => {
  const server = await serve({ recording: saved(content) });
  const lines = follow(server);
  await expect.poll(() => lines).toEqual([header, entry('é'), rules]);
  expect(server.warnings).toHaveLength(warnings);
});

it('names the damaged line of a recording', async () => {
  await expect(serve({ recording: saved(`${text}oops\n${jsonl(entry('b'))}`) })).rejects.toThrow(/line 4/);
  await expect(serve({ recording: saved(`${text}oops\n${jsonl(rules)}`) })).rejects.toThrow(/line 4/);
});
