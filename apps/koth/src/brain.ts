import { Stage, type MGPlayer, type Position } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { blueprint } from './koth.js';

const REACH = 3;
/** Chances per tick: a blow about every half second, and a new spot about every second. */
const STRIKE = 0.1;
const RETHINK = 0.05;

function spotOnHill({ random }: Bot): Position | undefined {
  const { from, to = from } = blueprint.regions.hill ?? {};
  const within = (a: number, b: number): number => random.int(Math.min(a, b), Math.max(a, b)) + 0.5;
  return from && to && { x: within(from.x, to.x), y: from.y, z: within(from.z, to.z) };
}

/** Makes for the hill, keeps moving about on it, and hits whoever comes within reach. */
export function brain(bot: Bot, me: MGPlayer): void {
  if (me.round.phase !== Stage.PLAYING) return;
  const spot = (!bot.walking || bot.random.chance(RETHINK)) && spotOnHill(bot);
  if (spot) bot.walkTo(spot);
  const opponent = bot.nearestOpponent(me);
  const near = opponent && bot.distanceTo(opponent.location) <= REACH;
  if (near && bot.random.chance(STRIKE)) bot.attack(opponent);
}
