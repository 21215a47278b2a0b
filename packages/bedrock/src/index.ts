export { startAddon, type AddonOptions } from './addon.js';
export { LOCKER_ENTITY } from './player/locker.js';
export type { ScriptApi } from './script-api.js';
