// For the other workspaces. The published package does not export this.
export { bedrockWord } from './addon.js';
export { SCRIPT_MODULES } from './script-api.js';
