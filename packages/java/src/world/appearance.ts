import type { Item, Player } from '@arenakit/core';
import { effectLevel } from '@arenakit/game-data';

/** What a client reports about its player, and the host has no use for. */
export interface Stance {
  sneaking: boolean;
  sprinting: boolean;
  onGround: boolean;
  skinParts: number;
}

const CROUCHING_POSE = 5;

export function flagsOf(player: Player, { sneaking, sprinting }: Stance): number {
  const invisible =
    player.gameMode === 'spectator' || effectLevel(player, 'minecraft:invisibility') > 0;
  const glowing = effectLevel(player, 'minecraft:glowing') > 0;
  return (sneaking ? 2 : 0) | (sprinting ? 8 : 0) | (invisible ? 32 : 0) | (glowing ? 64 : 0);
}

/** The entity metadata that a player's own client cannot work out. */
export function ownMetadata(player: Player, stance: Stance): object[] {
  return [
    { key: 0, type: 'byte', value: flagsOf(player, stance) },
    { key: 17, type: 'byte', value: stance.skinParts },
  ];
}

/** Others learn whether a player is dead, and not how hurt. */
export function metadataOf(player: Player, stance: Stance): object[] {
  return [
    ...ownMetadata(player, stance),
    { key: 6, type: 'pose', value: stance.sneaking ? CROUCHING_POSE : 0 },
    { key: 9, type: 'float', value: player.dead ? 0 : 20 },
  ];
}

/** In the protocol's order: both hands, then boots to helmet. */
export function equipmentOf({ heldItem, inventory }: Player): (Item | null)[] {
  return [heldItem, ...[40, 36, 37, 38, 39].map((slot) => inventory[slot] ?? null)];
}
