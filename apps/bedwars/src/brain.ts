import { blockType, Stage, type MGPlayer, type Position, type Round } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { centerOf, distance, offset } from 'arenakit/ui';
import { hasBed } from './beds.js';
import { layoutOf, TEAMS, type Base } from './layout.js';
import { canUpgrade, countWool, goShopping } from './shopping.js';

/** The chance on each tick that the bot thinks. This gives it a reaction time. */
const ALERTNESS = 0.3;
const REACH = 3;
/** The bot runs at an opponent within the first distance, and shoots within the second. */
const FIGHT_RANGE = 6;
const SHOOTING_RANGE = 20;
const LOW_HEALTH = 12;
const SWORDS = ['diamond_sword', 'iron_sword', 'stone_sword', 'wooden_sword'];
const NEIGHBOURS = [{ x: 1 }, { x: -1 }, { z: 1 }, { z: -1 }, { y: 1 }];

/** What a bot knows when it thinks. `target` is the nearest other base that has a bed. */
interface Situation {
  readonly bot: Bot;
  readonly me: MGPlayer;
  readonly round: Round;
  readonly home: Base;
  readonly homeHasBed: boolean;
  readonly target: Base | undefined;
  readonly opponent: MGPlayer | undefined;
}

/** A task returns true if it keeps the bot busy. */
type Task = (situation: Situation) => boolean;

const isAir = ({ world }: Round, at: Position): boolean =>
  blockType(world.getBlock(at)) === 'minecraft:air';

/** Returns the positions beside and above a bed. */
const coverOf = ({ bed }: Base): Position[] =>
  bed
    .flatMap((part) => NEIGHBOURS.map((step) => offset(part, step)))
    .filter((at) => bed.every((part) => distance(part, at) > 0));

/** Walks and bridges towards a goal. Returns true, and stands, once the goal is this near. */
function approach(bot: Bot, goal: Position, near: number): boolean {
  const isNear = bot.distanceTo(goal) <= near;
  if (isNear) bot.stand();
  else bot.goTo(goal, { bridge: true });
  return isNear;
}

const avoidTnt: Task = ({ bot, me, target }) => {
  if (!target || !bot.nearestEntity(me, 'tnt', { within: 8 })) return false;
  if (bot.distanceTo(target.generator) > 15) return false;
  bot.goTo(target.generator);
  return true;
};

const fight: Task = ({ bot, opponent }) => {
  if (!opponent || bot.distanceTo(opponent.location) > FIGHT_RANGE) return false;
  if (bot.hold('iron_golem_spawn_egg')) bot.client.click(undefined);
  SWORDS.some((sword) => bot.hold(sword));
  if (approach(bot, opponent.location, REACH) && bot.random.chance(0.5)) bot.attack(opponent);
  return true;
};

const fightGolem: Task = ({ bot, me }) => {
  const golem = bot.nearestMob(me);
  if (!golem || bot.distanceTo(golem.location) > REACH) return false;
  SWORDS.some((sword) => bot.hold(sword));
  bot.fight(golem);
  return true;
};

const eatApple: Task = ({ bot }) => {
  if (bot.player.health > LOW_HEALTH || !bot.hold('golden_apple')) return false;
  bot.client.startUsing();
  bot.stand();
  return true;
};

/** The bot shoots while it does something else, so this task never keeps it busy. */
const shoot: Task = ({ bot, opponent }) => {
  if (!opponent || bot.distanceTo(opponent.location) > SHOOTING_RANGE) return false;
  if (!bot.random.chance(0.1) || !bot.aimAt(offset(opponent.location, { y: 1 }))) return false;
  if (bot.hold('fire_charge') && bot.lookAt(opponent.location)) bot.client.throwItem();
  else if (bot.hold('bow')) bot.shootAt(opponent);
  return false;
};

const shop: Task = ({ bot, me, round, home }) =>
  round.stage !== 'suddenDeath' && goShopping(bot, me, home);

const coverBed: Task = ({ bot, me, round, home, homeHasBed }) => {
  const head = centerOf(home.bed[1]);
  if (!homeHasBed || bot.distanceTo(head) > 6 || countWool(me) === 0) return false;
  const isClear = (at: Position): boolean =>
    round.alivePlayers.every(({ location }) => distance(location, centerOf(at)) > 1.2);
  const gap = coverOf(home).find((at) => isAir(round, at) && isClear(at));
  if (!gap) return false;
  const slot = bot.player.inventory.findIndex((item) => item?.type.endsWith('_wool'));
  if (approach(bot, head, REACH)) bot.client.placeItem(gap, { slot });
  return true;
};

const goHome: Task = ({ bot, me, round, home, target }) => {
  const isNearTarget = target && bot.distanceTo(target.bed[0]) < 12;
  if (round.stage === 'suddenDeath' || isNearTarget) return false;
  if (countWool(me) > 0 && !canUpgrade(me)) return false;
  bot.goTo(home.generator, { bridge: true });
  return true;
};

const collectGems: Task = ({ bot, me }) => {
  const gem =
    bot.nearestEntity(me, 'diamond', { within: 12 }) ??
    bot.nearestEntity(me, 'emerald', { within: 12 });
  // A gem that was thrown onto a roof, or is falling, is not worth the way.
  if (!gem || Math.abs(gem.location.y - me.location.y) > 1) return false;
  bot.goTo(gem.location, { bridge: true });
  return true;
};

/** The bot blasts the cover of a bed if it has TNT, and otherwise digs through it. */
const breakBed: Task = ({ bot, round, target }) => {
  if (!target) return false;
  const [foot] = target.bed;
  if (!approach(bot, centerOf(offset(foot, { y: 1 })), REACH)) return true;
  const cover = coverOf(target);
  const top = offset(foot, { y: 1 });
  if (cover.some((at) => isAir(round, at))) bot.dig(foot);
  else if (!(bot.hold('tnt') && bot.client.placeItem(top))) bot.dig(top);
  return true;
};

/** In sudden death, the bot waits for its opponents in the middle. */
const hunt: Task = ({ bot, round, opponent }) => {
  const [middle] = layoutOf(round.arena).emeralds;
  const goal = round.stage === 'suddenDeath' ? middle : opponent?.location;
  if (goal) approach(bot, goal, 1);
  return true;
};

/** The most urgent task comes first. */
const TASKS = [
  avoidTnt,
  fight,
  fightGolem,
  eatApple,
  shoot,
  shop,
  coverBed,
  goHome,
  collectGems,
  breakBed,
  hunt,
];

/** Collects iron, buys gear, covers its bed, bridges to the nearest other bed, and fights. */
export function brain(bot: Bot, me: MGPlayer): void {
  const { round } = me;
  const team = TEAMS.find((id) => id === me.team);
  if (round.phase !== Stage.PLAYING || !team) return bot.stand();
  if (!bot.random.chance(ALERTNESS)) return;

  const { bases } = layoutOf(round.arena);
  const [target] = TEAMS.filter((id) => id !== team && hasBed(round, id))
    .map((id) => bases[id])
    .sort((a, b) => bot.distanceTo(a.bed[0]) - bot.distanceTo(b.bed[0]));
  const home = bases[team];
  const homeHasBed = hasBed(round, team);
  const opponent = bot.nearestOpponent(me);
  TASKS.some((task) => task({ bot, me, round, home, homeHasBed, target, opponent }));
}
