export { skills, type Skills } from './feature.js';
export { skillTreePlugin, type SkillTreeOptions } from './plugin.js';
export type { LevelUpRefusal, LevelUpResult } from './level-up-result.js';
export type { LevelUp } from './registry.js';
export type { Skill } from './skill.js';
export type { SkillTree } from './tree.js';
