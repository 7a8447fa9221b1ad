// Lines come from the server's feed, and leave as a download.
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

export function download({ header, entries }: Session): void {
  const lines = [header, ...entries].map((line) => `${JSON.stringify(line)}\n`);
  const href = URL.createObjectURL(new Blob(lines, { type: 'application/jsonl' }));
  const stamp = new Date(header.startedAt).toISOString().slice(0, 19).replaceAll(':', '-');
  Object.assign(document.createElement('a'), { href, download: `eventhub-${stamp}.jsonl` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
