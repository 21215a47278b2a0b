// For the other workspaces. The published package does not export this.
export { fuzzySearch } from './registry/search.js';
