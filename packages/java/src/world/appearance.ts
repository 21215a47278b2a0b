import type { Item, Player } from '@arenakit/core';
import { effectLevel } from '@arenakit/game-data';

/** State that a client reports about its player, and that the host does not need. */
export interface MovementState {
  sneaking: boolean;
  sprinting: boolean;
  onGround: boolean;
  skinParts: number;
}

const CROUCHING_POSE = 5;

export function flagsOf(player: Player, { sneaking, sprinting }: MovementState): number {
  const invisible =
    player.gameMode === 'spectator' || effectLevel(player, 'minecraft:invisibility') > 0;
  const glowing = effectLevel(player, 'minecraft:glowing') > 0;
  return (sneaking ? 2 : 0) | (sprinting ? 8 : 0) | (invisible ? 32 : 0) | (glowing ? 64 : 0);
}

/** Returns the entity metadata that a player's own client cannot work out by itself. */
export function ownMetadata(player: Player, movementState: MovementState): object[] {
  return [
    { key: 0, type: 'byte', value: flagsOf(player, movementState) },
    { key: 17, type: 'byte', value: movementState.skinParts },
  ];
}

/**
 * Returns the metadata for other clients. They learn whether the player is dead, but not the
 * health.
 */
export function metadataOf(player: Player, movementState: MovementState): object[] {
  return [
    ...ownMetadata(player, movementState),
    { key: 6, type: 'pose', value: movementState.sneaking ? CROUCHING_POSE : 0 },
    { key: 9, type: 'float', value: player.dead ? 0 : 20 },
  ];
}

/**
 * Returns the equipment in the protocol's order: both hands, then the armour from boots to helmet.
 */
export function equipmentOf({ heldItem, inventory }: Player): (Item | null)[] {
  return [heldItem, ...[40, 36, 37, 38, 39].map((slot) => inventory[slot] ?? null)];
}
