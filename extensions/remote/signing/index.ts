export { requireSecureUrl, type SignedCall, signedCall } from './call.js';
export type { Scheme } from './scheme.js';
export { type MemorySeenOptions, memorySeenSignatures, type SeenSignatures } from './seen.js';
export { type RequestToSign, signerFor, signRequest } from './sign.js';
export { createVerifier, readVerified, refusal, type Verifier, type VerifierOptions } from './verify.js';
