// These exports are for the other workspaces. The published package does not export them.
export { fuzzySearch } from './registry/search.js';
