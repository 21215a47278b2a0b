import { blockProperties, blockType, type Location } from '@arenakit/core';
import { effectLevel, isClimbable } from '@arenakit/game-data';
import type { HeadlessPlayer } from '../player/player.js';
import { exhaust } from './exhaustion.js';

const STOPS_A_FALL =
  /:(water|lava|bubble_column|cobweb|powder_snow|kelp(_plant)?|(tall_)?seagrass)$/;
/** A jump rises by at least 0.42 in its first tick. */
const LOWEST_JUMP = 0.41;
/** The tops of blocks are at whole sixteenths, so a step up a slab or a stair is too. */
const isOnGrid = (height: number): boolean => Number.isInteger(height * 16);

/** Returns whether the player flies, floats, swims or climbs, so that they are not falling. */
export function isFallStopped(player: HeadlessPlayer): boolean {
  const block = player.world.getBlock(player.location);
  return (
    player.belongings.mayFly ||
    effectLevel(player, 'minecraft:slow_falling') > 0 ||
    STOPS_A_FALL.test(blockType(block)) ||
    isClimbable(blockType(block)) ||
    blockProperties(block).waterlogged === 'true'
  );
}

/** Returns how far the player has fallen so far, or 0 if they stand on something. */
export function fallDistance(player: HeadlessPlayer): number {
  const { descent, earlierFall } = player.bodyState;
  const fallen = descent + earlierFall;
  return fallen === 0 || isFallStopped(player) || player.onGround ? 0 : fallen;
}

/** Call this after each move. It measures a fall, and the effort of sprinting and jumping. */
export function trackMove(player: HeadlessPlayer, from: Location): void {
  const { bodyState, location: to, sprinting } = player;
  const east = to.x - from.x;
  const south = to.z - from.z;
  const rise = to.y - from.y;
  if (east === 0 && south === 0 && rise === 0) return;
  if (rise > LOWEST_JUMP && !bodyState.rising && !isOnGrid(rise)) {
    exhaust(player, sprinting ? 'sprintJump' : 'jump');
  }
  if (sprinting) exhaust(player, 'sprint', Math.sqrt(east * east + south * south));
  bodyState.rising = rise > 0;
  bodyState.descent = rise < 0 ? bodyState.descent - rise : 0;
  if (bodyState.earlierFall > 0 && (rise > 0 || isFallStopped(player))) bodyState.earlierFall = 0;
}
