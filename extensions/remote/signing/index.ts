export { requireSecureUrl, signedCall } from './call.js';
export type { Scheme } from './scheme.js';
export { type MemorySeenOptions, memorySeenSignatures, type SeenSignatures } from './seen.js';
export { type RequestToSign, signerFor, signRequest } from './sign.js';
export { createVerifier, readVerified, refusal } from './verify.js';
