import { request } from 'node:http';
import { startInspector } from 'eventhub-runtime/inspector/server';
import { onTestFinished } from 'vitest';

export async function serve(options = {}) {
  const server = await startInspector(options);
  onTestFinished(() => server.close());
  const { origin, port, hash } = new URL(server.url);
  return { ...server, origin, port: Number(port), key: hash.slice('#key='.length) };
}

/** The lines that a page would hold, kept up to date. */
export function follow({ origin, key }) {
  const lines = [];
  let text = '';
  const feed = request(`${origin}/feed?key=${key}`, (response) => {
    response.on('error', () => undefined);
    response.setEncoding('utf8').on('data', (chunk) => {
      const messages = (text + chunk).split('\n\n');
      text = messages.pop() ?? '';
      for (const message of messages.filter((one) => one.startsWith('data: '))) {
        for (const line of JSON.parse(message.slice('data: '.length))) {
          if (line.format) lines.length = 0;
          lines.push(line);
        }
      }
    });
  });
  feed.on('error', () => undefined).end();
  onTestFinished(() => void feed.destroy());
  return lines;
}

export const statusOf = (url, options = {}, body = '') =>
  new Promise((resolve, reject) => {
    request(url, options, (response) => resolve(response.destroy().statusCode))
      .on('error', reject)
      .end(body);
  });

export const ofKind = (lines, kind) => lines.filter((line) => line.kind === kind);
export const names = (lines) => ofKind(lines, 'dispatch').map(({ event }) => event.name);
