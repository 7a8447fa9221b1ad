// Opens a recording without leaving the page. Unlike `readRecording`, it keeps the feed's own kinds of entry.
import type { Line } from './model/entries.js';

const LARGEST_MB = 100;

type Fields = Partial<Record<string, unknown>>;

export async function readFile(file: File): Promise<{ lines: Line[]; warnings: string[] }> {
  const refusal = (problem: string): Error => new Error(`${file.name} ${problem}`);
  if (file.size > LARGEST_MB * 1e6)
    throw refusal(`is over ${LARGEST_MB} MB. Open a copy with only its first lines.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const texts = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .trimEnd()
    .split(/\r\n?|\n/);
  const lines: Fields[] = [];
  const warnings: string[] = [];
  for (const [at, text] of texts.entries()) {
    if (!text.trim()) continue;
    const line = parse(text);
    if (lines.length === 0) {
      if (!isHeader(line))
        throw refusal('does not begin with the header line of a recording. Open all that record() wrote.');
      if (line.version !== 1)
        throw refusal('is in a format that this release cannot read. Upgrade eventhub-runtime.');
      lines.push(line);
    } else if (line && isEntry(line)) lines.push(line);
    else if (!line && at === texts.length - 1) {
      warnings.push(`${file.name} is cut off in line ${at + 1}, its last. The lines before it were read.`);
    } else throw refusal(`is damaged at line ${at + 1}. Mend or remove that line.`);
  }
  if (lines.length === 0) throw refusal('is empty. Open all that record() wrote.');
  return { lines: lines as unknown as Line[], warnings };
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

function parse(text: string): Fields | undefined {
  try {
    return Object(JSON.parse(text.trim())) as Fields;
  } catch {
    return undefined;
  }
}

const isHeader = (line?: Fields): line is Fields =>
  line?.format === 'eventhub-recording' &&
  typeof line.startedAt === 'number' &&
  Array.isArray(line.extensions);

function isEntry(line: Fields): boolean {
  if (typeof line.kind !== 'string' || typeof line.t !== 'number') return false;
  const { name, type, source } = Object(line.event) as Fields;
  const texts = line.kind === 'dispatch' ? [name, type, source] : [line.extension ?? ''];
  return texts.every((text) => typeof text === 'string');
}
