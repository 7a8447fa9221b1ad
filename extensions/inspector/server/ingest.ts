// POST /ingest. A body that begins with a header begins a session. `Inspector` repeats its header in every
// body and numbers them, so a restarted server can take up its session, and a body sent twice counts once.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { send } from '../../../core/node/index.js';
import { decodeText } from '../../../core/toolkit/index.js';
import { beginsWithHeader, readLines } from './lines.js';
import type { SessionLog } from './session-log.js';

const MAX_BODY_BYTES = 8_000_000;
const REMEMBERED_SESSIONS = 100;
const NAME = 'The body';

/** `undefined` as soon as it is too large. The rest is dropped, since cutting it off could lose the reply. */
function bodyOf(request: IncomingMessage): Promise<Uint8Array | undefined> {
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) resolve(undefined);
      else chunks.push(chunk);
    });
    request.once('end', () => resolve(Buffer.concat(chunks))).once('error', reject);
  });
}

export class Ingest {
  readonly #log: SessionLog;
  #replaced: string[] = [];
  #session: string | null = null;
  #batch = 0;

  constructor(log: SessionLog) {
    this.#log = log;
  }

  async handle(request: IncomingMessage, response: ServerResponse, query: URLSearchParams): Promise<void> {
    const body = await bodyOf(request);
    const [status, text] = body
      ? this.#take(decodeText(body, NAME), query.get('session'), Number(query.get('batch')))
      : [413, `A body may have ${MAX_BODY_BYTES} bytes. Send fewer lines at a time.`];
    send(response, '.txt', text, status);
  }

  #take(text: string, session: string | null, batch: number): [status: number, text: string] {
    if (session && this.#replaced.includes(session)) return [409, 'A newer session has taken its place.'];
    const hasHeader = beginsWithHeader(text);
    const held = this.#log.header;
    const whole = hasHeader || !held ? text : `${JSON.stringify(held)}\n${text}`;
    const { header, entries, isCut } = readLines(whole, NAME);
    if (isCut) return [400, 'The last line is not JSON. Send whole lines.'];

    const isNew = hasHeader && (!session || session !== this.#session);
    if (isNew) {
      if (this.#session) this.#replaced = [...this.#replaced, this.#session].slice(-REMEMBERED_SESSIONS);
      this.#session = session;
      this.#batch = 0;
      this.#log.begin(header);
    }
    if (!batch || batch > this.#batch) this.#log.append(entries);
    if (batch > this.#batch) this.#batch = batch;
    return [isNew ? 201 : 200, ''];
  }
}
