import { Stage, type MGPlayer, type Position } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { FLOOR } from './map.js';

const REACH = 4.5;
/**
 * These are chances on each tick. The bot digs about twice a second, and picks a new spot about
 * once a second.
 */
const DIG_CHANCE = 0.1;
const NEW_SPOT_CHANCE = 0.05;

const under = ({ x, y, z }: Position): Position => ({ x, y: y - 1, z });

function isSafeWalk({ location: from, round: { world } }: MGPlayer, to: Position): boolean {
  for (let step = 1; step <= 20; step++) {
    const x = from.x + ((to.x - from.x) * step) / 20;
    const z = from.z + ((to.z - from.z) * step) / 20;
    if (world.getBlock({ x, y: from.y - 1, z }).state !== FLOOR) return false;
  }
  return true;
}

/**
 * Tries a few nearby spots that the bot can reach on snow. Returns the spot with the best distance
 * for digging under the opponent.
 */
function chooseSpot(bot: Bot, me: MGPlayer, opponent: Position): Position | undefined {
  const { x, y, z } = me.location;
  const near = (value: number): number => Math.floor(value) + bot.random.int(-3, 3) + 0.5;
  const distanceError = (spot: Position): number =>
    Math.abs((spot.x - opponent.x) ** 2 + (spot.z - opponent.z) ** 2 - (REACH - 1) ** 2);
  return [1, 2, 3, 4]
    .map(() => ({ x: near(x), y, z: near(z) }))
    .filter((spot) => isSafeWalk(me, spot))
    .sort((a, b) => distanceError(a) - distanceError(b))[0];
}

/** Keeps moving, and digs under the nearest opponent. The bot sometimes misses. */
export function brain(bot: Bot, me: MGPlayer): void {
  if (me.round.stage !== Stage.PLAYING || !bot.onGround) return;
  const opponent = bot.nearestOpponent(me)?.location;
  if (!opponent) return;

  if (!bot.walking || bot.random.chance(NEW_SPOT_CHANCE)) {
    const spot = chooseSpot(bot, me, opponent);
    if (spot) bot.walkTo(spot);
  }
  if (bot.random.chance(DIG_CHANCE)) {
    const aim = (value: number): number => value + (bot.random() - 0.5) * 4;
    const target = { x: aim(opponent.x), y: me.location.y, z: aim(opponent.z) };
    const distance = bot.distanceTo(target);
    if (distance > 1.5 && distance <= REACH) bot.client.breakBlock(under(target));
  }
}
