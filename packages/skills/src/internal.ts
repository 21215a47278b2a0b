// For the other workspaces. The published package does not export this.
export { treeFormat } from './format.js';
export { skillOffers } from './offers.js';
export { pluginOfTree, readSkillTree } from './plugin.js';
