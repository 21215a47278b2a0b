import { Stage, type MGPlayer } from 'arenakit';
import type { Bot } from 'arenakit/testing';

const SWORD_SLOT = 1;
const REACH = 3;
const BOW_RANGE = 18;
/** These are chances on each tick. The bot shoots after about two seconds, and hits twice a second. */
const SHOT_CHANCE = 0.025;
const HIT_CHANCE = 0.1;
/** The bot's aim is off by up to this many blocks, so it sometimes misses. */
const AIM_ERROR = 1;

function shoot(bot: Bot, { location: { x, y, z } }: MGPlayer): void {
  const near = (value: number): number => value + (bot.random() * 2 - 1) * AIM_ERROR;
  bot.shootAt({ location: { x: near(x), y, z: near(z) } });
}

/** Walks up to the nearest opponent. It shoots if it has an arrow, and uses its sword if not. */
export function brain(bot: Bot, me: MGPlayer): void {
  const opponent = me.round.phase === Stage.PLAYING ? bot.nearestOpponent(me) : undefined;
  if (!opponent) return bot.stand();
  const distance = bot.distanceTo(opponent.location);
  if (distance > REACH) bot.goTo(opponent.location);
  else bot.stand();

  if (bot.player.inventory.some((item) => item?.type === 'minecraft:arrow')) {
    if (distance <= BOW_RANGE && bot.random.chance(SHOT_CHANCE)) shoot(bot, opponent);
  } else if (distance <= REACH && bot.random.chance(HIT_CHANCE)) {
    bot.client.hold(SWORD_SLOT);
    bot.attack(opponent);
  }
}
