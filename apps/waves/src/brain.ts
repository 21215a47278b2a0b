import { Stage, type MGPlayer, type Mob } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { between, countItems, offset } from 'arenakit/ui';

const KITS = ['knight', 'archer', 'healer'];
const LOW_HEALTH = 10;
/** An archer uses the bow on monsters that are further away than this. */
const SWORD_RANGE = 3;
/** A healer throws a potion at a player who is nearer than this. */
const POTION_RANGE = 3;
/** The chance on each tick that a healer throws, so that one potion lands before the next flies. */
const THROW_CHANCE = 0.1;

const has = (bot: Bot, type: string): boolean => countItems(bot.player, type) > 0;

/** The bots take the kits in turn. The star in a bot's hand shows that it has not chosen yet. */
function chooseKit(bot: Bot, me: MGPlayer): void {
  if (bot.player.heldItem?.type !== 'minecraft:nether_star') return;
  bot.client.command(`/waves kit ${KITS[me.round.players.indexOf(me) % KITS.length]}`);
  bot.client.hold(1);
}

function throwPotion(bot: Bot, { round }: MGPlayer): void {
  const patient = round.alivePlayers.find(
    ({ body, location }) => body.health <= LOW_HEALTH && bot.distanceTo(location) < POTION_RANGE,
  );
  if (!patient || !bot.random.chance(THROW_CHANCE) || !bot.hold('splash_potion')) return;
  bot.lookAt(patient.location);
  bot.client.throwItem();
}

function backAway(bot: Bot, { location }: Mob): void {
  const here = bot.player.location;
  bot.walkTo(offset(here, { ...between(location, here), y: 0 }));
}

/** Fights the nearest monster with the bot's kit. A bot with low health backs away and eats. */
export function brain(bot: Bot, me: MGPlayer): void {
  if (me.round.phase !== Stage.PLAYING) return chooseKit(bot, me);
  const mob = bot.nearestMob(me);
  if (!mob) return bot.stand();
  throwPotion(bot, me);

  if (me.body.health <= LOW_HEALTH && has(bot, 'golden_apple')) {
    if (me.body.heldItem?.type !== 'minecraft:golden_apple') {
      bot.hold('golden_apple');
      bot.client.startUsing();
    }
    backAway(bot, mob);
  } else if (has(bot, 'bow') && bot.distanceTo(mob.location) > SWORD_RANGE) {
    if (bot.shootAt(mob)) bot.stand();
    else if (!bot.aimAt(offset(mob.location, { y: mob.size.height / 2 }))) bot.goTo(mob.location);
  } else {
    if (!bot.hold('iron_sword')) bot.hold('stone_sword');
    bot.fight(mob);
  }
}
