// For the other workspaces. The published package does not export this.
export { checkOnMap } from './game/arena-map.js';
export { blueprintFormat, type GamePlan } from './game/format.js';
export { pluginOfBlueprint, readBlueprint } from './game/plugin.js';
export { pluginOfRules, readRules, rulesFormat } from './rules.js';
