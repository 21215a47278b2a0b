// The other workspaces use these. The published package does not export them.
export { joinNetwork, type Membership, type NetworkOptions, type NetworkStatus } from './join.js';
export type { SharedHash } from './wire/shared-hash.js';
