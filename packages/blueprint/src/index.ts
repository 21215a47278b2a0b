export type { Blueprint } from './game/format.js';
export { blueprintPlugin } from './game/plugin.js';
export { rulesPlugin } from './rules.js';
export { standard } from './standard/library.js';
export type { Box, Region } from './standard/regions.js';
export type { MobEntity } from './standard/entities/mobs.js';
