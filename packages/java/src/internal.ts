// The other workspaces use these. The published package does not export them.
export { addressGroup, isLoopback } from './addresses.js';
export { hasVerifiedId } from './login/identity.js';
