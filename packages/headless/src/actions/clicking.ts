import type { Click, Position } from '@arenakit/core';
import type { HeadlessPlayer } from '../player/player.js';
import { interact } from './blocks.js';
import { canAct } from './controls.js';
import { deflectFireball } from './explosions/deflecting.js';
import { restartCooldown } from './melee.js';

/** Clicks a block, or the air if there is no position. A left click can also hit a fireball back. */
export function clickBlockOrAir(
  player: HeadlessPlayer,
  position: Position | undefined,
  { button, sneaking }: Pick<Click, 'button' | 'sneaking'>,
): boolean {
  const block = position && player.world.getBlock(position);
  if (button === 'left' && !position) restartCooldown(player);
  if (button === 'left' && canAct(player)) deflectFireball(player);
  return canAct(player) && interact(player, { button, sneaking, position, block });
}

export function clickPlayer(player: HeadlessPlayer, target: HeadlessPlayer): boolean {
  if (target === player || !canAct(target)) return false;
  if (!player.canSee(target) || target.location.world !== player.location.world) return false;
  return interact(player, { button: 'right', sneaking: player.sneaking, target });
}
