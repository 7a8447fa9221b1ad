// Checks a recording's lines and passes them on as text, so the page gets exactly what was written.

import { readFile } from 'node:fs/promises';
import { HubError } from '../../../core/index.js';
import { readTextFile } from '../../../core/node/index.js';
import { readRecording, type RecordingHeader } from '../../../core/recording/index.js';
import { decodeText, isRecord } from '../../../core/toolkit/index.js';

const MAX_FILE_BYTES = 100_000_000;
/** A cut can leave this many bytes of a character behind. */
const LONGEST_STUMP = 3;
/** Takes the place of a feed's own entry while the rest is checked, so that lines keep their numbers. */
const STAND_IN = '{"t":0,"kind":"publish","number":0}';

export interface Lines {
  readonly header: RecordingHeader;
  /** Each is the JSON of one entry. */
  readonly entries: readonly string[];
  readonly isCut: boolean;
  readonly warnings: readonly string[];
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** The two kinds that a feed adds to the recording format. */
function isFeedEntry(value: unknown): boolean {
  if (!isRecord(value) || typeof value.t !== 'number') return false;
  if (value.kind === 'rules') return typeof value.number === 'number' && Array.isArray(value.rules);
  return value.kind === 'diagnosis' && isRecord(value.diagnosis) && Array.isArray(value.diagnosis.extensions);
}

export function beginsWithHeader(text: string): boolean {
  const first = parse(/\S.*/.exec(text)?.[0] ?? '');
  return isRecord(first) && 'format' in first;
}

/** @throws As `readRecording` does. */
export function readLines(text: string, name: string): Lines {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const isFeedLine = (line: string): boolean => /"(rules|diagnosis)"/.test(line) && isFeedEntry(parse(line));
  const { header, warnings } = readRecording(
    lines.map((line) => (isFeedLine(line) ? STAND_IN : line)).join('\n'),
    name,
  );
  const entries = lines.filter(Boolean).slice(1);
  const isCut = parse(entries.at(-1) ?? '{}') === undefined;
  if (isCut) entries.pop();
  return { header, entries, isCut, warnings };
}

export async function readRecordingFile(path: string): Promise<Lines> {
  return readLines(await readCutText(path), path);
}

async function readCutText(path: string): Promise<string> {
  try {
    return await readTextFile(path, { maxBytes: MAX_FILE_BYTES });
  } catch (error) {
    if (!(error instanceof HubError) || error.code !== 'INVALID_ENCODING') throw error;
    const bytes = await readFile(path);
    for (let stump = 1; stump <= LONGEST_STUMP; stump++) {
      try {
        return decodeText(bytes.subarray(0, -stump), path);
      } catch {
        // The stump may be longer.
      }
    }
    throw error;
  }
}
