// Reads and checks what `rules explain` is given.

import { readFile, stat } from 'node:fs/promises';
import { Event } from '../../core/index.js';
import { readJsonFile, readTextFile } from '../../core/node/index.js';
import { isRecord, parseJson, requireArgument } from '../../core/toolkit/index.js';
import {
  type CompiledRules,
  compileRules,
  EventHistory,
  type RuleContext,
  rulesText,
} from '../../extensions/rules/index.js';

const MAX_BYTES = 10_000_000;

export async function readRules(path: string): Promise<CompiledRules> {
  const stats = await stat(path).catch(() => undefined);
  const isReadable = stats?.isFile() && stats.size <= MAX_BYTES;
  // The text reader has the words for a file that is missing, too large or no file at all.
  const text = isReadable
    ? rulesText(await readFile(path), path)
    : await readTextFile(path, { maxBytes: MAX_BYTES });
  return compileRules(text, path);
}

async function readArgument(text: string, name: string): Promise<unknown> {
  return /^\s*[[{]/.test(text) ? parseJson(text, name) : await readJsonFile(text);
}

export async function readEvent(text: string): Promise<Event> {
  const json = await readArgument(text, 'the event');
  const { type, source, data = null } = isRecord(json) ? json : {};
  requireArgument(
    typeof type === 'string' && typeof source === 'string' && (data === null || isRecord(data)),
    'The event needs "type" and "source" as strings, and may have "data" as an object: ' +
      '{"type":"shop","source":"cart","data":{}}.',
  );
  return new Event('Explained', type, source, data);
}

export async function readContext(statesText?: string, historyText?: string): Promise<RuleContext> {
  const states = statesText === undefined ? {} : await readArgument(statesText, '--states');
  requireArgument(
    isRecord(states) && Object.values(states).every(isRecord),
    '--states needs an object for each owner: {"com.example.cart":{"items":2}}.',
  );
  const entries = historyText === undefined ? [] : await readArgument(historyText, '--history');
  const shape =
    '--history needs a list of past events: [{"data":{"action":"buy"},"timestamp":1700000000000}].';
  requireArgument(Array.isArray(entries), shape);
  const history = new EventHistory({ maxEntries: Math.max(1, entries.length) });
  for (const entry of entries as unknown[]) {
    requireArgument(isRecord(entry) && isRecord(entry.data) && typeof entry.timestamp === 'number', shape);
    history.record(entry.data, entry.timestamp);
  }
  const owners = new Map(Object.entries(states as Record<string, object>));
  return { state: (owner) => owners.get(owner), history, now: Date.now() };
}
