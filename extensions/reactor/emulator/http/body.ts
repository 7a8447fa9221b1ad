import type { IncomingMessage } from 'node:http';
import { isRecord, messageOf, parseJson } from '../../../../core/toolkit/index.js';
import { Refusal } from '../model/refusal.js';

const MAX_BODY_BYTES = 50 * 1024 * 1024;

export interface Payload {
  /** The `data` member of a JSON body. */
  readonly data?: unknown;
  /** The `package` field of a multipart body. */
  readonly zip?: Uint8Array;
}

export async function readBytes(request: IncomingMessage): Promise<Buffer> {
  const refuseOver = (size: number): void => {
    if (size > MAX_BODY_BYTES) throw new Refusal(413, 'too-large', 'A request body may hold at most 50 MiB.');
  };
  refuseOver(Number(request.headers['content-length']));
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    refuseOver((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function parsePayload(bytes: Buffer, contentType = ''): Promise<Payload> {
  if (bytes.length === 0) return {};
  const multipart = /^multipart\/form-data/i.test(contentType);
  if (!multipart && !/^application\/(vnd\.api\+)?json/i.test(contentType)) {
    throw new Refusal(415, 'unsupported-media-type', 'Send Content-Type: application/vnd.api+json.');
  }
  try {
    if (multipart) return await parseUpload(bytes, contentType);
    const document = parseJson(bytes, 'body');
    if (!isRecord(document)) return {};
    // Adobe's SDK releases a package without the `data` envelope.
    return { data: document.type === 'extension_packages' ? document : document.data };
  } catch (error) {
    throw new Refusal(400, 'bad-request', `The body cannot be read: ${messageOf(error)}`);
  }
}

async function parseUpload(bytes: Buffer, contentType: string): Promise<Payload> {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it buffers, and the body is already bounded
  const form = await new Response(bytes, { headers: { 'content-type': contentType } }).formData();
  const file = form.get('package');
  return file instanceof Blob ? { zip: new Uint8Array(await file.arrayBuffer()) } : {};
}
