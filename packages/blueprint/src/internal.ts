// For the other workspaces. The published package does not export this.
export { blueprintFormat } from './game/format.js';
export { readRules, rulesFormat } from './rules.js';
export { regions } from './standard/regions.js';
