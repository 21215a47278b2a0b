export type { Entity, LaunchOptions, ProjectileType } from '@arenakit/core';
export { entities, type DropOptions, type Entities } from './entities.js';
