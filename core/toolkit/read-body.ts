import { HubError } from '../errors.js';

const ignore = (): void => undefined;

/**
 * Reads the body of a response or request, and stops as soon as it is known to pass `maxBytes`.
 * Where bodies are not streams, as in React Native, one of undeclared length is measured once it is in.
 *
 * @throws `TOO_LARGE`.
 */
export async function readBody(message: Response | Request, maxBytes: number): Promise<Uint8Array> {
  const stream = message.body as Partial<ReadableStream<Uint8Array>> | null | undefined;
  const reader = stream?.getReader?.();
  const refuseOver = (size: number): void => {
    if (!(size > maxBytes)) return;
    reader?.cancel().catch(ignore);
    throw new HubError('TOO_LARGE', `The body is larger than the limit of ${maxBytes} bytes.`);
  };

  refuseOver(Number(message.headers.get('content-length')));
  if (!reader) {
    const whole = new Uint8Array(await message.arrayBuffer());
    refuseOver(whole.length);
    return whole;
  }

  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    refuseOver(size);
    chunks.push(next.value);
  }
  const body = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    body.set(chunk, at);
    at += chunk.length;
  }
  return body;
}
