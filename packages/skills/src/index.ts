export { skills, type LevelUp, type Skills } from './feature.js';
export { skillTreePlugin, type SkillTreeOptions } from './plugin.js';
export type { Skill } from './skill.js';
export type { LevelUpRefusal, LevelUpResult, SkillTree } from './tree.js';
