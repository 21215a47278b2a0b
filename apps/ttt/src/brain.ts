import { Stage, type MGPlayer } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { countItems, offset } from 'arenakit/ui';
import { colorOf, memoryOf, seenPlayers, sees, type Memory } from './senses.js';

const REACH = 2.5;
const CHEST_HEIGHT = 1.1;
/** The bot's aim is off by up to this many blocks, so it sometimes misses. */
const AIM_ERROR = 0.6;
/** The bot decides about four times a second, and half of its decisions in a fight are attacks. */
const DECIDE_CHANCE = 0.2;
const ATTACK_CHANCE = 0.5;
/** A traitor expects the fight, so they decide more often. */
const TRAITOR_DECIDE_CHANCE = 0.6;
/** A traitor does not attack before this time. */
const WAIT_SECONDS = 20;
/** After this time, a traitor also attacks in front of witnesses. */
const HUNT_SECONDS = 90;

function attack(bot: Bot, victim: MGPlayer): void {
  const { location } = victim;
  const error = (): number => (bot.random() * 2 - 1) * AIM_ERROR;
  const hasBullets = countItems(bot.player, 'arrow') > 0;
  if (bot.distanceTo(location) <= REACH) {
    bot.hold('iron_hoe');
    bot.lookAt(offset(location, { y: CHEST_HEIGHT }));
    bot.attack(victim);
  } else if (
    hasBullets &&
    bot.aimAt(offset(location, { x: error(), y: CHEST_HEIGHT, z: error() }))
  ) {
    bot.hold('iron_horse_armor');
    bot.client.click(undefined);
  }
}

/** A traitor attacks a player who is alone with them. Late in the play, they attack anyone. */
function chooseVictim(bot: Bot, { round }: MGPlayer, seen: MGPlayer[]): MGPlayer | undefined {
  const others = seen.filter((other) => colorOf(bot, other) !== 'red');
  if (round.time < WAIT_SECONDS) return undefined;
  return others.length === 1 || round.time > HUNT_SECONDS ? others[0] : undefined;
}

/** Walks to a body that the bot can see, and searches it. Returns false if there is no new one. */
function searchBody(bot: Bot, me: MGPlayer, { searched }: Memory): boolean {
  const body = bot.nearestEntity(me, 'player');
  if (!body || searched.has(body) || !sees(me, body)) return false;
  bot.goTo(body.location);
  if (bot.distanceTo(body.location) > REACH) return true;
  bot.hold('compass');
  bot.interact(body);
  searched.add(body);
  return true;
}

/**
 * Walks around the town, searches bodies, and fights the players whom it suspects. The bot knows
 * only what a person in its place would know.
 */
export function brain(bot: Bot, me: MGPlayer): void {
  if (me.round.phase !== Stage.PLAYING) return;
  const isTraitor = colorOf(bot, me) === 'red';
  if (!bot.random.chance(isTraitor ? TRAITOR_DECIDE_CHANCE : DECIDE_CHANCE)) return;
  const memory = memoryOf(bot, me);
  const seen = seenPlayers(bot, me);
  memory.readScanner(seen);

  const suspect = seen.find((other) => memory.suspects.has(other));
  const enemy = suspect ?? (isTraitor ? chooseVictim(bot, me, seen) : undefined);
  if (enemy) {
    bot.goTo(enemy.location);
    // A traitor walks up to a new victim first, because a shot from afar would warn them.
    if (!suspect && bot.distanceTo(enemy.location) > REACH) return;
    memory.suspects.add(enemy);
    if (bot.random.chance(ATTACK_CHANCE)) attack(bot, enemy);
  } else if (isTraitor || !searchBody(bot, me, memory)) {
    const { compass } = bot.player;
    if (compass && bot.distanceTo(compass) > REACH) bot.goTo(compass);
    else if (!bot.walking) bot.goTo(bot.random.pick(me.round.arena.spawns));
  }
}
