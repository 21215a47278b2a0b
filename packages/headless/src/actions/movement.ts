import { show } from '@arenakit/base';
import { InvalidArgumentError, readLocation, type Location, type Spot } from '@arenakit/core';
import { assertPosition } from '@arenakit/core/internal';
import { effectLevel } from '@arenakit/game-data';
import type { HeadlessPlayer } from '../player/player.js';
import { hurt } from './combat.js';
import { trackMove } from './falling.js';
import { touchFire } from './hazards.js';
import { stepOnPlates } from './switches.js';

/** The number of blocks that a player can fall without damage. */
export const HARMLESS_FALL = 3;

/** Checks the target of a move, and fills in the world and direction where they are left out. */
export function readDestination(from: Location, spot: Spot): Location {
  assertPosition(spot, 'A move');
  const { x, y, z, yaw = from.yaw, pitch = from.pitch } = spot;
  const to = readLocation({ world: spot.world, x, y, z, yaw, pitch }, 'A move', from.world);
  if (to.world === from.world) return to;
  throw new InvalidArgumentError(`A player cannot walk to world ${show(to.world)}. Teleport.`);
}

/** A frozen player can only turn. */
export function move(player: HeadlessPlayer, to: Location): boolean {
  const from = player.location;
  const onlyTurns = to.x === from.x && to.y === from.y && to.z === from.z;
  if (player.frozen && !onlyTurns) return false;
  if (player.host.listener?.mayMove(player, to) === false) return false;
  player.location = to;
  trackMove(player, from);
  touchFire(player, from);
  player.host.changes.emit('moved', player);
  // Fire may have killed the player, or a listener may have moved them.
  if (player.location === to && !player.dead) player.host.listener?.moved?.(player, from);
  if (player.location === to) stepOnPlates(player);
  return true;
}

export function land(player: HeadlessPlayer, distance: number): void {
  const { bodyState, host } = player;
  const jumpBoost = host.legacyRules ? 0 : effectLevel(player, 'minecraft:jump_boost');
  const amount = Math.ceil(distance + bodyState.earlierFall - HARMLESS_FALL - jumpBoost);
  bodyState.descent = bodyState.earlierFall = 0;
  if (amount > 0 && !player.belongings.mayFly) hurt(player, { cause: 'fall', amount });
}
