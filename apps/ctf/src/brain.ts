import { Stage, type MGPlayer, type Position } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { otherTeam, flagPosition, thiefOf, type Ctf } from './flags.js';

const REACH = 3;
/** The chance on each tick that the bot hits an opponent who is in reach. */
const HIT_CHANCE = 0.15;
/** If the goal is further away than this, the bot first runs to a point beside the direct path. */
const FAR = 18;
const MAX_DETOUR = 7;

function approach(bot: Bot, goal: Position): void {
  if (bot.walking) return;
  if (bot.distanceTo(goal) < FAR) return bot.walkTo(goal);
  const from = bot.player.location;
  const z = goal.z + bot.random.int(-MAX_DETOUR, MAX_DETOUR);
  bot.walkTo({ x: (from.x + goal.x) / 2, y: from.y, z });
}

/**
 * Fetches the other team's flag and brings it home. If its own flag is stolen, the bot chases the
 * thief when it is the nearest defender, or when both flags are stolen.
 */
export function brain(bot: Bot, me: MGPlayer<Ctf>): void {
  const { round, team } = me;
  if (round.phase !== Stage.PLAYING || team === undefined) return;

  const thief = thiefOf(round, team);
  const chasesThief =
    thief && (bot.nearestOpponent(thief) === me || thiefOf(round, otherTeam(team)));
  const goal = flagPosition(round.arena, me.state.carrying ? team : otherTeam(team));
  if (chasesThief) bot.walkTo(thief.location);
  else if (goal) approach(bot, goal);

  const opponent = bot.nearestOpponent(me);
  const inReach = opponent && bot.distanceTo(opponent.location) <= REACH;
  if (inReach && bot.random.chance(HIT_CHANCE)) bot.attack(opponent);
}
