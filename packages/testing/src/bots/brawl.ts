import { Stage, type MGPlayer } from '@arenakit/core';
import type { Bot } from './bot.js';

const REACH = 3;

/** What a bot does in a game that brings no brain of its own. */
export function brawl(bot: Bot, me: MGPlayer): void {
  const opponent = me.round.phase === Stage.PLAYING ? bot.nearestOpponent(me) : undefined;
  if (opponent && bot.distanceTo(opponent.location) > REACH) return bot.walkTo(opponent.location);
  bot.stand();
  if (opponent && bot.random.chance(0.1)) bot.attack(opponent);
}
