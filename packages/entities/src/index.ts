export type { Entity, LaunchOptions, ParticleName, ProjectileType } from '@arenakit/core';
export type { Border, BorderOptions } from './border.js';
export type { ParticlesAndSounds, ParticleOptions } from './particles-and-sounds.js';
export { entities, type DropOptions, type Entities } from './entities.js';
export { isMob, type Mob, type MobType } from '@arenakit/core';
export type { SpawnOptions } from './mob-options.js';
export type { ExplodeOptions, Explosions, TntOptions } from './explosions.js';
export type { EntityLabel, Skin } from '@arenakit/core';
export type { LobbySpawnOptions, TextOptions } from './npcs-and-text.js';
// This brings the event `lobby:interacted` into the published types.
import './lobby-entities.js';
