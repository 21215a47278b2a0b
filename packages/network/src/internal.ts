// For the other workspaces. The published package does not export this.
export { joinNetwork, type Membership, type NetworkOptions } from './join.js';
