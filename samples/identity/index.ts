export { IdentityState, type IdentityMap } from './contract.js';
export { Identity } from './identity.js';
