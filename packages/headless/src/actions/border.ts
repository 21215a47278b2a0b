import { TICKS_PER_SECOND } from '@arenakit/core';
import { isInsideBorder } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '../player/player.js';
import { hurt } from './combat.js';
import { HAZARD_INTERVAL_TICKS } from './hazards.js';

/** Hurts a player who is outside their border. Call it at the same interval as `checkHazards`. */
export function checkBorder(player: HeadlessPlayer): void {
  if (!player.border) return;
  const { shape, setAt } = player.border;
  if (shape.damage === 0 || isInsideBorder(shape, player.host.ticks - setAt, player.location))
    return;
  const amount = (shape.damage * HAZARD_INTERVAL_TICKS) / TICKS_PER_SECOND;
  hurt(player, { cause: 'border', amount });
}
