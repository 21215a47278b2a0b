import type { Item, MGPlayer } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { countItems } from 'arenakit/ui';
import type { Base } from './layout.js';
import { ITEMS, UPGRADES } from './shops.js';

/** A bot is at home within this distance of its generator. Both shopkeepers are that near. */
const HOME = 6.5;
const REACH = 3;
/** This is enough to cover a bed, and to bridge to another base. */
const ENOUGH_WOOL = 40;
/** This much iron pays for that wool and a stone sword. */
const ENOUGH_IRON = 22;

/** Something that a bot would like to buy. */
interface Wish {
  readonly shop: 'items' | 'upgrades';
  readonly offer: string;
  readonly price: Readonly<Record<string, number>>;
}

const has = (me: MGPlayer, type: string): boolean => countItems(me, type) > 0;
const isWool = ({ type }: Item): boolean => type.endsWith('_wool');
export const countWool = (me: MGPlayer): number => countItems(me, isWool);

function wishedItems(me: MGPlayer): Wish[] {
  const wanted = {
    wool: countWool(me) < ENOUGH_WOOL,
    diamondSword: has(me, 'wooden_sword'),
    stoneSword: has(me, 'wooden_sword'),
    tnt: !has(me, 'tnt'),
    arrows: has(me, 'bow') && !has(me, 'arrow'),
    ironArmor: has(me, 'leather_boots'),
    bow: !has(me, 'bow'),
    apple: !has(me, 'golden_apple'),
    golem: !has(me, 'iron_golem_spawn_egg'),
    fireball: !has(me, 'fire_charge'),
  };
  const offers = Object.keys(wanted) as (keyof typeof wanted)[];
  return offers
    .filter((offer) => wanted[offer])
    .map((offer) => ({ shop: 'items', offer, price: ITEMS[offer].price }));
}

/** A bot buys only the first level of an upgrade, which it can see on its own gear. */
function wishedUpgrades(me: MGPlayer): Wish[] {
  return (['protection', 'sharpness'] as const)
    .filter((name) => countItems(me, (item) => !!item.enchantments?.[`minecraft:${name}`]) === 0)
    .flatMap((offer) =>
      UPGRADES[offer].levels.slice(0, 1).map(({ price }) => ({ shop: 'upgrades', offer, price })),
    );
}

const canPay = (me: MGPlayer, { price }: Wish): boolean =>
  Object.entries(price).every(([type, count]) => countItems(me, type) >= count);

export const canUpgrade = (me: MGPlayer): boolean =>
  has(me, 'diamond') && wishedUpgrades(me).some((wish) => canPay(me, wish));

/**
 * At home, the bot collects iron until it can equip itself, and then spends all that it can.
 * Returns false if the bot is elsewhere, or is ready to leave.
 */
export function goShopping(bot: Bot, me: MGPlayer, base: Base): boolean {
  if (bot.distanceTo(base.generator) > HOME) return false;
  const isEquipped = countWool(me) >= ENOUGH_WOOL && !has(me, 'wooden_sword');
  const wish = [...wishedItems(me), ...wishedUpgrades(me)].find((it) => canPay(me, it));
  if (!wish && isEquipped) return false;

  if (wish && bot.distanceTo(base[wish.shop]) <= REACH) {
    const keeper = bot.nearestEntity(me, 'villager', { within: REACH });
    bot.stand();
    if (keeper && bot.interact(keeper)) bot.buy(wish.offer);
  } else if (wish && (isEquipped || countItems(me, 'iron_ingot') >= ENOUGH_IRON)) {
    bot.goTo(base[wish.shop]);
  } else {
    bot.goTo(base.generator);
  }
  return true;
}
