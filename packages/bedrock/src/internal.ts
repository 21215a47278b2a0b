// These exports are for the other workspaces. The published package does not export this file.
export { bedrockWord } from './addon.js';
export { CAPABILITIES } from './host.js';
export { SCRIPT_MODULES } from './script-api.js';
