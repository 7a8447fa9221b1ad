// Where lines come from and go to: the server's feed, and recordings as files.
import type { Line } from './model/entries.js';
import type { Session } from './model/session.js';

export type Connection = 'connecting' | 'open' | 'lost' | 'refused';

/** Each connection begins with a header and all that the server holds, so reconnecting loses nothing. */
export function followFeed(
  key: string,
  onLines: (lines: Line[]) => void,
  onConnection: (connection: Connection) => void,
): void {
  const feed = new EventSource(`/feed?key=${encodeURIComponent(key)}`);
  feed.onopen = () => onConnection('open');
  feed.onerror = () => onConnection(feed.readyState === EventSource.CLOSED ? 'refused' : 'lost');
  feed.onmessage = ({ data }: MessageEvent<string>) => onLines(JSON.parse(data) as Line[]);
}

const LARGEST_FILE_MB = 256;

export async function readFile(file: File): Promise<{ lines: Line[]; warnings: string[] }> {
  if (file.size > LARGEST_FILE_MB * 2 ** 20) {
    throw new Error(`${file.name} is over ${LARGEST_FILE_MB} MB. Open a file with only its first lines.`);
  }
  const { readRecording } = await import('../../../core/recording/index.js');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { warnings } = readRecording(bytes, file.name);
  // That checked the file, but left out the feed's own kinds, so the lines are taken as they were written.
  const lines = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .split(/\r\n?|\n/)
    .flatMap(parse);
  return { lines, warnings: warnings.filter((warning) => !warning.includes('kinds unknown')) };
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

function parse(text: string): Line[] {
  try {
    return [JSON.parse(text.trim()) as Line];
  } catch {
    return [];
  }
}

export function download({ header, entries }: Session): void {
  const lines = [header, ...entries].map((line) => `${JSON.stringify(line)}\n`);
  const href = URL.createObjectURL(new Blob(lines, { type: 'application/jsonl' }));
  const stamp = new Date(header.startedAt).toISOString().slice(0, 19).replaceAll(':', '-');
  Object.assign(document.createElement('a'), { href, download: `eventhub-${stamp}.jsonl` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
