export { startAddon, type AddonOptions } from './addon.js';
export { BedrockHost, type BedrockOptions } from './host.js';
export { LOCKER_ENTITY } from './player/locker.js';
export type { ScriptApi } from './script-api.js';
export { createBedrockStorage } from './storage.js';
