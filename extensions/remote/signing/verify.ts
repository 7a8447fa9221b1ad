import { type Clock, HubError, systemClock } from '../../../core/index.js';
import { readBody } from '../../../core/toolkit/index.js';
import { MAX_BODY_BYTES } from '../protocol.js';
import { messageFor, sameSignature, type Scheme } from './scheme.js';
import { memorySeenSignatures, type SeenSignatures } from './seen.js';
import { signerFor } from './sign.js';

export interface VerifierOptions {
  readonly scheme?: Scheme;
  /** Any of several is accepted, for a rotation. */
  readonly token: string | readonly string[];
  readonly seen?: SeenSignatures;
  readonly clock?: Clock;
}

export interface Verifier {
  /** The raw body of a genuine request, or the response that refuses it. */
  read(request: Request, maxBytes: number): Promise<Uint8Array | Response>;
}

/** The one shape of every error reply. */
export function refusal(status: number, code: string, message: string): Response {
  return Response.json({ error: { code, message } }, { status });
}

export function createVerifier(options: VerifierOptions): Verifier {
  const { scheme, token, clock = systemClock, seen = memorySeenSignatures({ clock }) } = options;
  const tokens = [token].flat();
  const signer = signerFor(scheme, tokens);
  const forbid = (message: string): Response => refusal(403, 'SIGNATURE_REFUSED', message);

  return {
    async read(request, maxBytes) {
      // Headers that cannot be valid are refused before a byte of the body is read.
      const early = signer.read(request.headers, clock.now());
      if (typeof early === 'string') return forbid(early);
      const body = await bodyOf(request, maxBytes);
      if (body instanceof Response) return body;
      // Again, or a copy could outlast its entry in the record by sending its body slowly.
      const claim = signer.read(request.headers, clock.now());
      if (typeof claim === 'string') return forbid(claim);

      const message = messageFor(request.method, request.url, body);
      if (!tokens.some((each) => sameSignature(claim.signature, claim.expected(each, message)))) {
        return forbid('The signature is wrong. Check the token, and that no proxy rewrites path or body.');
      }
      // Only genuine requests are recorded, so a stranger cannot crowd the record.
      try {
        if (await seen.add(claim.signature, claim.rememberMs)) return body;
      } catch {
        return refusal(
          503,
          'REPLAY_CHECK_FAILED',
          'The record of seen signatures is unavailable. Try again.',
        );
      }
      return forbid('The signature was used before. Sign each attempt afresh.');
    },
  };
}

/** The raw body of a genuine request, or the response that refuses it. Nothing is parsed. */
export function readVerified(
  verifier: Verifier,
  request: Request,
  maxBytes: number = MAX_BODY_BYTES,
): Promise<Uint8Array | Response> {
  return verifier.read(request, maxBytes);
}

async function bodyOf(request: Request, maxBytes: number): Promise<Uint8Array | Response> {
  try {
    return await readBody(request, maxBytes);
  } catch (error) {
    return error instanceof HubError && error.code === 'TOO_LARGE'
      ? refusal(413, error.code, error.message)
      : refusal(400, 'BODY_UNREADABLE', 'The body was cut short, or middleware has read it already.');
  }
}
