import { Stage, type MGPlayer, type Position } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { blueprint } from './koth.js';

const REACH = 3;
/**
 * These are chances on each tick. The bot hits about twice a second, and picks a new spot about
 * once a second.
 */
const HIT_CHANCE = 0.1;
const NEW_SPOT_CHANCE = 0.05;

function spotOnHill({ random }: Bot): Position | undefined {
  const { from, to = from } = blueprint.regions.hill ?? {};
  const within = (a: number, b: number): number => random.int(Math.min(a, b), Math.max(a, b)) + 0.5;
  return from && to && { x: within(from.x, to.x), y: from.y, z: within(from.z, to.z) };
}

/** Walks to the hill, keeps moving on it, and hits any opponent who comes within reach. */
export function brain(bot: Bot, me: MGPlayer): void {
  if (me.round.phase !== Stage.PLAYING) return;
  const spot = (!bot.walking || bot.random.chance(NEW_SPOT_CHANCE)) && spotOnHill(bot);
  if (spot) bot.walkTo(spot);
  const opponent = bot.nearestOpponent(me);
  const near = opponent && bot.distanceTo(opponent.location) <= REACH;
  if (near && bot.random.chance(HIT_CHANCE)) bot.attack(opponent);
}
