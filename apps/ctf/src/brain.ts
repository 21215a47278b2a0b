import { Stage, type MGPlayer, type Position } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { rivalOf, standOf, thiefOf, type Ctf } from './flags.js';

const REACH = 3;
/** The chance per tick of a blow at someone in reach. */
const STRIKE = 0.15;
/** From further away than this, it heads for a point beside the straight way. */
const FAR = 18;
const SWERVE = 7;

function approach(bot: Bot, goal: Position): void {
  if (bot.walking) return;
  if (bot.distanceTo(goal) < FAR) return bot.walkTo(goal);
  const from = bot.player.location;
  const z = goal.z + bot.random.int(-SWERVE, SWERVE);
  bot.walkTo({ x: (from.x + goal.x) / 2, y: from.y, z });
}

/** Runs for their flag and brings it home, unless it is the nearest to whoever has its own. */
export function brain(bot: Bot, me: MGPlayer<Ctf>): void {
  const { round, team } = me;
  if (round.phase !== Stage.PLAYING || team === undefined) return;

  const thief = thiefOf(round, team);
  const hunts = thief && (bot.nearestOpponent(thief) === me || thiefOf(round, rivalOf(team)));
  const goal = standOf(round.arena, me.state.carrying ? team : rivalOf(team));
  if (hunts) bot.walkTo(thief.location);
  else if (goal) approach(bot, goal);

  const opponent = bot.nearestOpponent(me);
  const inReach = opponent && bot.distanceTo(opponent.location) <= REACH;
  if (inReach && bot.random.chance(STRIKE)) bot.attack(opponent);
}
