export type { Blueprint } from './game/format.js';
export { blueprintPlugin, readBlueprint } from './game/plugin.js';
export { rulesPlugin, type FileOptions, type StandaloneRules } from './rules.js';
export { standard } from './standard/library.js';
export type { Region } from './standard/regions.js';
