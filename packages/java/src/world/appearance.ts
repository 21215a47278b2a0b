import type { Item, Player } from '@arenakit/core';
import { OFF_HAND } from '@arenakit/core/internal';
import { effectLevel } from '@arenakit/game-data';
import type { HeadlessPlayer } from '@arenakit/headless';
import { itemInUse } from '@arenakit/headless/internal';
import type { VersionAdapter } from '../versions/adapter.js';

/** State that a client reports about its player, and that the host does not need. */
export interface MovementState {
  sneaking: boolean;
  sprinting: boolean;
  gliding: boolean;
  onGround: boolean;
  skinParts: number;
  leftHanded: boolean;
}

const STANDING_POSE = 0;
const GLIDING_POSE = 1;
const CROUCHING_POSE = 5;

export function flagsOf(
  player: HeadlessPlayer,
  { sneaking, sprinting, gliding }: MovementState,
): number {
  const invisible =
    player.gameMode === 'spectator' || effectLevel(player, 'minecraft:invisibility') > 0;
  const glowing = effectLevel(player, 'minecraft:glowing') > 0;
  const movement = (sneaking ? 2 : 0) | (sprinting ? 8 : 0) | (gliding ? 128 : 0);
  return Number(player.burning) | movement | (invisible ? 32 : 0) | (glowing ? 64 : 0);
}

/** Returns two bits: whether the player is using an item, and whether it is in the off-hand. */
export function handFlagsOf(player: HeadlessPlayer): number {
  const using = itemInUse(player);
  if (!using) return 0;
  return using.slot === OFF_HAND ? 3 : 1;
}

/** Packs the skin's layers and the main hand into eight bits, so that comparing them is cheap. */
export const preferenceBits = ({ skinParts, leftHanded }: MovementState): number =>
  (skinParts << 1) | Number(leftHanded);

function poseOf({ gliding, sneaking }: MovementState): number {
  if (gliding) return GLIDING_POSE;
  return sneaking ? CROUCHING_POSE : STANDING_POSE;
}

const toSignedByte = (bits: number): number => (bits << 24) >> 24;

/** Returns the entity metadata that a player's own client cannot work out by itself. */
export function ownMetadata(
  player: HeadlessPlayer,
  movementState: MovementState,
  { playerMetadata }: VersionAdapter,
): object[] {
  return [
    { key: 0, type: 'byte', value: toSignedByte(flagsOf(player, movementState)) },
    { key: 8, type: 'byte', value: handFlagsOf(player) },
    { ...playerMetadata.skinParts, value: movementState.skinParts },
    { ...playerMetadata.mainHand, value: movementState.leftHanded ? 0 : 1 },
  ];
}

/** Returns the metadata that only a player's own client may know: their breath and absorption. */
export function privateMetadata(
  { belongings }: HeadlessPlayer,
  { playerMetadata }: VersionAdapter,
): object[] {
  return [
    { key: 1, type: 'int', value: belongings.air },
    { ...playerMetadata.absorption, value: belongings.absorption },
  ];
}

/**
 * Returns the metadata for other clients. They learn whether the player is dead, but not the
 * health.
 */
export function metadataOf(
  player: HeadlessPlayer,
  movementState: MovementState,
  adapter: VersionAdapter,
): object[] {
  return [
    ...ownMetadata(player, movementState, adapter),
    { key: 6, type: 'pose', value: poseOf(movementState) },
    { key: 9, type: 'float', value: player.dead ? 0 : 20 },
  ];
}

/**
 * Returns the equipment in the protocol's order: both hands, then the armour from boots to helmet.
 */
export function equipmentOf({ heldItem, inventory }: Player): (Item | null)[] {
  return [heldItem, ...[40, 36, 37, 38, 39].map((slot) => inventory[slot] ?? null)];
}
