import type { Click, Entity } from '@arenakit/core';
import { HeadlessMob } from '../../entities/mob.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { attack } from '../melee.js';

/** A left click on a mob that can be hurt is a blow. Returns false if the click had no effect. */
export function clickEntity(
  player: HeadlessPlayer,
  entity: Entity,
  button: Click['button'],
): boolean {
  if (!(entity instanceof HeadlessMob) || !entity.present || entity.world !== player.world)
    return false;
  if (button === 'left' && !entity.invulnerable) {
    return player.gameMode !== 'spectator' && attack(player, entity);
  }
  return entity.listener.clicked(entity, player, { button, sneaking: player.sneaking });
}
