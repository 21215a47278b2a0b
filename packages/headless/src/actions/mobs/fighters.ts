import type { MobType } from '@arenakit/core';

/** How one type of mob fights. The numbers are Minecraft's attributes. */
export interface Fighter {
  readonly attack: 'strike' | 'shoot' | 'explode';
  readonly speed: number;
  /** The damage of a blow, an arrow's damage for each unit of speed, or an explosion's power. */
  readonly damage: number;
}

/** Every other mob only stands. */
export const FIGHTERS: Readonly<Partial<Record<MobType, Fighter>>> = {
  zombie: { attack: 'strike', speed: 0.23, damage: 3 },
  spider: { attack: 'strike', speed: 0.3, damage: 2 },
  silverfish: { attack: 'strike', speed: 0.25, damage: 1 },
  iron_golem: { attack: 'strike', speed: 0.25, damage: 15 },
  wolf: { attack: 'strike', speed: 0.3, damage: 4 },
  skeleton: { attack: 'shoot', speed: 0.25, damage: 2 },
  creeper: { attack: 'explode', speed: 0.25, damage: 3 },
};
