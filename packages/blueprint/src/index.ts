export { blueprintFormat, type Blueprint } from './game/format.js';
export { blueprintPlugin, readBlueprint } from './game/plugin.js';
export {
  readRules,
  rulesFormat,
  rulesPlugin,
  type FileOptions,
  type StandaloneRules,
} from './rules.js';
export { standard } from './standard/library.js';
export { regions, type Region } from './standard/regions.js';
