export type { LevelUp } from './celebrations.js';
export { skills, type Skills } from './feature.js';
export type { TreePlan } from './format.js';
export { readSkillTree, skillTreePlugin, type TreeOptions } from './plugin.js';
export type { Skill } from './skill.js';
export type { Refusal, SkillTree } from './tree.js';
