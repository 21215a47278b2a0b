import { InvalidArgumentError, isPlainObject, show } from '@arenakit/base';
import { readItem, TICKS_PER_SECOND, type Item, type ProjectileType } from '@arenakit/core';
import { OFF_HAND, stackTogether, STORAGE_SLOTS } from '@arenakit/core/internal';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import { withCount } from '../../player/inventory.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { FIRE_CHARGE, mayThrowFireCharge } from '../explosions/fireballs.js';
import { mayUseSlot } from '../item-uses.js';
import { itemInUse } from '../shield.js';
import { fish, FISHING_ROD, hookOf } from './fishing.js';
import { PROJECTILE_KINDS } from './kinds.js';
import { launch } from './launching.js';

/** These values are Minecraft's. A bow that is drawn less than this shoots nothing. */
const WEAKEST_SHOT = 0.1;
const CROSSBOW_SPEED = 3.15;
const PEARL_COOLDOWN_TICKS = 20;
const CROSSBOW_LOADING_TICKS = 25;
const TRIDENT_RAISING_TICKS = 10;

const BOW = 'minecraft:bow';
const CROSSBOW = 'minecraft:crossbow';
const TRIDENT = 'minecraft:trident';
const PLAIN_ARROW = readItem('arrow');
const ARROWS = new Set([PLAIN_ARROW.type, 'minecraft:tipped_arrow', 'minecraft:spectral_arrow']);
/** A loaded crossbow keeps its arrow under this key of its `data`. */
const LOADED = 'arenakit:loaded';

const THROWN_AS = new Map<string, ProjectileType>([
  ['minecraft:snowball', 'snowball'],
  ['minecraft:egg', 'egg'],
  ['minecraft:blue_egg', 'egg'],
  ['minecraft:brown_egg', 'egg'],
  ['minecraft:ender_pearl', 'ender_pearl'],
  ['minecraft:splash_potion', 'splash_potion'],
  [TRIDENT, 'trident'],
  [FIRE_CHARGE, 'fireball'],
]);

const has = (item: Item, enchantment: string): boolean =>
  item.enchantments?.[`minecraft:${enchantment}`] !== undefined;
const oneOf = (item: Item): Item => Object.freeze({ ...item, count: 1 });

/** Takes one item from the slot. Returns false if a listener has put something else there. */
export function takeOne(player: HeadlessPlayer, slot: number, expected: Item): boolean {
  const item = player.inventory[slot];
  if (!item || !stackTogether(item, expected)) return false;
  if (player.gameMode !== 'creative') player.put(slot, withCount(item, item.count - 1));
  return true;
}

interface Ammunition {
  readonly item: Item;
  readonly pay: () => boolean;
}

/** Looks in the hands first, as Minecraft does. A player in creative mode needs no arrow. */
export function findArrow(player: HeadlessPlayer): Ammunition | undefined {
  for (const slot of [OFF_HAND, player.heldSlot, ...Array(STORAGE_SLOTS).keys()]) {
    const item = player.inventory[slot];
    if (item && ARROWS.has(item.type)) {
      return { item: oneOf(item), pay: () => takeOne(player, slot, item) };
    }
  }
  return player.gameMode === 'creative' ? { item: PLAIN_ARROW, pay: () => true } : undefined;
}

/** Returns the arrow that a crossbow is loaded with. */
export function loadedArrow(crossbow: Item): Item | undefined {
  const arrow = crossbow.data?.[LOADED];
  const isArrow = isPlainObject(arrow) && typeof arrow.type === 'string' && ARROWS.has(arrow.type);
  return isArrow && crossbow.type === CROSSBOW ? oneOf(arrow as Item) : undefined;
}

/** Moves an arrow from the inventory into the crossbow in this slot. */
function loadCrossbow(player: HeadlessPlayer, slot: number): boolean {
  const crossbow = player.inventory[slot];
  if (crossbow?.type !== CROSSBOW || crossbow.count > 1 || loadedArrow(crossbow)) return false;
  if (player.gameMode === 'spectator' || player.host.listener?.mayDrop(player) === false)
    return false;
  const arrow = findArrow(player);
  if (!arrow?.pay()) return false;
  player.put(slot, readItem({ ...crossbow, data: { ...crossbow.data, [LOADED]: arrow.item } }));
  return true;
}

function unload(player: HeadlessPlayer, slot: number, crossbow: Item): boolean {
  if (player.inventory[slot] !== crossbow) return false;
  const { data, ...bare } = crossbow;
  const others = Object.entries(data ?? {}).filter(([key]) => key !== LOADED);
  player.put(
    slot,
    readItem(others.length > 0 ? { ...bare, data: Object.fromEntries(others) } : bare),
  );
  return true;
}

function shootCrossbow(player: HeadlessPlayer, slot: number, weapon: Item): boolean {
  const loaded = loadedArrow(weapon);
  const arrow = loaded
    ? { item: loaded, pay: () => unload(player, slot, weapon) }
    : findArrow(player);
  if (!arrow) return true;
  const collectable = player.gameMode !== 'creative';
  const shot = { ...arrow, weapon, collectable, speed: CROSSBOW_SPEED, critical: true };
  return launch(player, 'arrow', shot) !== undefined;
}

function shootBow(player: HeadlessPlayer, weapon: Item, force: number): boolean {
  const arrow = findArrow(player);
  if (!arrow || force < WEAKEST_SHOT) return true;
  const isFree = has(weapon, 'infinity') && arrow.item.type === PLAIN_ARROW.type;
  const shot = {
    item: arrow.item,
    pay: isFree ? undefined : arrow.pay,
    weapon,
    speed: PROJECTILE_KINDS.arrow.speed * force,
    critical: force === 1,
    burning: has(weapon, 'flame'),
    collectable: !isFree && player.gameMode !== 'creative',
  };
  return launch(player, 'arrow', shot) !== undefined;
}

/**
 * Returns false if the slot holds no bow or crossbow, or if the engine refuses the shot. Without an
 * arrow, the weapon's item hook still runs, but nothing flies.
 */
export function shoot(player: HeadlessPlayer, slot: number, force: number): boolean {
  if (!(force >= 0 && force <= 1) && !player.host.legacyRules) {
    throw new InvalidArgumentError(`The force of a shot is from 0 to 1, not ${show(force)}.`);
  }
  const type = player.inventory[slot]?.type;
  if (type !== BOW && type !== CROSSBOW) return false;
  if (!mayUseSlot(player, slot, { kind: 'shoot', force })) return false;
  const weapon = player.inventory[slot];
  if (!weapon || player.host.legacyRules) return true;
  return type === BOW ? shootBow(player, weapon, force) : shootCrossbow(player, slot, weapon);
}

/** A pearl from before the player joined or left a round does not count, so replays stay exact. */
function waitsForPearl(player: HeadlessPlayer): boolean {
  const last = entitiesByKind(player.world).lastPearls.get(player);
  if (!last || last.listener?.mayTouch(player) === false) return false;
  return player.host.ticks < last.launchedAt + PEARL_COOLDOWN_TICKS;
}

/** Throws one item from the slot. It also shoots a loaded crossbow, and works a fishing rod. */
export function throwItem(player: HeadlessPlayer, slot: number): boolean {
  const item = player.inventory[slot];
  if (item?.type === FISHING_ROD) return fish(player, slot, hookOf(player) ? 'reel' : 'cast');
  if (item && loadedArrow(item)) return shoot(player, slot, 1);
  const type = item ? THROWN_AS.get(item.type) : undefined;
  if (!item || !type || (type === 'ender_pearl' && waitsForPearl(player))) return false;
  if (type === 'fireball' && !mayThrowFireCharge(player)) return false;
  const projectile = launch(player, type, {
    item: oneOf(item),
    pay: () => takeOne(player, slot, item),
    collectable: type === 'trident' && player.gameMode !== 'creative',
  });
  if (projectile && type === 'ender_pearl')
    entitiesByKind(player.world).lastPearls.set(player, projectile);
  return projectile !== undefined;
}

/** Returns whether a player holds this item up until they let go of it. */
export const isDrawn = ({ type }: Item): boolean =>
  type === BOW || type === CROSSBOW || type === TRIDENT;

export function canDraw(player: HeadlessPlayer, weapon: Item): boolean {
  return weapon.type === TRIDENT || (!loadedArrow(weapon) && findArrow(player) !== undefined);
}

/** Lets go of the item in use. A bow's force follows Minecraft's curve, and is full after a second. */
export function release(player: HeadlessPlayer): boolean {
  const using = itemInUse(player);
  player.bodyState.using = undefined;
  if (!using) return false;
  const { slot, item } = using;
  const ticks = player.host.ticks - using.since;
  if (item.type === CROSSBOW) return ticks >= CROSSBOW_LOADING_TICKS && loadCrossbow(player, slot);
  if (item.type === TRIDENT) return ticks >= TRIDENT_RAISING_TICKS && throwItem(player, slot);
  const seconds = ticks / TICKS_PER_SECOND;
  const force = Math.min(1, (seconds * (seconds + 2)) / 3);
  return force >= WEAKEST_SHOT && shoot(player, slot, force);
}
