import { Stage, type MGPlayer } from 'arenakit';
import type { Bot } from 'arenakit/testing';

const BOW_SLOT = 0;
const SWORD_SLOT = 1;
const REACH = 3;
const BOW_RANGE = 18;
/** These are chances on each tick. The bot shoots after about two seconds, and hits twice a second. */
const SHOT_CHANCE = 0.025;
const HIT_CHANCE = 0.1;
/** The bot's aim is off by up to this many degrees, so it misses more often from far away. */
const AIM_ERROR = 5;

function shoot(bot: Bot, { location: target }: MGPlayer): void {
  const { location } = bot.player;
  const direction = (Math.atan2(location.x - target.x, target.z - location.z) * 180) / Math.PI;
  const yaw = direction + (bot.random() * 2 - 1) * AIM_ERROR;
  bot.client.hold(BOW_SLOT);
  bot.client.move({ ...location, yaw, pitch: 0 });
  bot.client.shoot();
}

/** Walks up to the nearest opponent. It shoots if it has an arrow, and uses its sword if not. */
export function brain(bot: Bot, me: MGPlayer): void {
  const opponent = me.round.phase === Stage.PLAYING ? bot.nearestOpponent(me) : undefined;
  if (!opponent) return bot.stand();
  const distance = bot.distanceTo(opponent.location);
  if (distance > REACH) bot.walkTo(opponent.location);
  else bot.stand();

  if (bot.player.inventory.some((item) => item?.type === 'minecraft:arrow')) {
    if (distance <= BOW_RANGE && bot.random.chance(SHOT_CHANCE)) shoot(bot, opponent);
  } else if (distance <= REACH && bot.random.chance(HIT_CHANCE)) {
    bot.client.hold(SWORD_SLOT);
    bot.attack(opponent);
  }
}
