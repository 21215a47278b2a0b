import { AIR, blockType, type Block, type Item, type Position } from '@arenakit/core';
import type { ExplosionContext } from '../../entities/explosion.js';
import { physicsOf } from '../../physics/block-physics.js';
import type { HeadlessPlayer } from '../../player/player.js';
import type { BlockRule } from '../../world/block-updates.js';
import { isFire } from '../../world/lit-fires.js';
import { isAir } from '../../world/shapes.js';
import type { HeadlessWorld } from '../../world/world.js';
import { mayBuild } from '../blocks.js';
import { takeOne, throwItem } from '../projectiles/weapons.js';
import { explosionContextOf, FIRE_CHARGE } from './fireballs.js';
import { isTnt, lightByPlayer } from './tnt.js';

const FIRE: Block = Object.freeze({ state: 'minecraft:fire' });
const SOUL_FIRE: Block = Object.freeze({ state: 'minecraft:soul_fire' });
const SOUL_BLOCKS = new Set(['minecraft:soul_sand', 'minecraft:soul_soil']);

/** Returns whether a click with this item lights TNT or a fire. */
export const isIgniter = (item: Item | null | undefined): boolean =>
  item?.type === 'minecraft:flint_and_steel' || item?.type === FIRE_CHARGE;

/** Returns the fire that could burn here. A fire needs air, and a solid top to stand on. */
function fireAt({ world }: ExplosionContext, position: Position): Block | undefined {
  const below = world.getBlock({ ...position, y: position.y - 1 });
  if (!isAir(world.getBlock(position))) return undefined;
  if (SOUL_BLOCKS.has(blockType(below))) return SOUL_FIRE;
  return physicsOf(below.state).top === 1 ? FIRE : undefined;
}

/** A fire goes out when the block below it goes. A map's fire may hang on a wall, so it stays. */
export const FIRE_RULE: BlockRule<HeadlessWorld> = {
  cause: 'ignite',
  delay: 1,
  matches: (state) => state === FIRE.state || state === SOUL_FIRE.state,
  update({ world, position }) {
    const below = world.getBlock({ ...position, y: position.y - 1 });
    if (physicsOf(below.state).top === 0) world.change({ cause: 'ignite', position, block: AIR });
  },
};

function lightFire(context: ExplosionContext, position: Position, pay: () => boolean): boolean {
  const { world, listener } = context;
  const fire = listener.rules.makeFire && fireAt(context, position);
  if (!fire || !listener.mayIgnite(position, fire)) return false;
  if (!fireAt(context, position) || !pay() || !listener.beginChange(position)) return false;
  world.replace(position, fire);
  listener.markPlaced(position);
  if (!listener.rollsBack) world.litFires.remember(listener.tag, position);
  return true;
}

/** Puts out the fires of a round whose arena is not rolled back. */
export function putOutFires(world: HeadlessWorld, tag: string): void {
  for (const position of world.litFires.take(tag)) {
    if (isFire(world.getBlock(position))) world.replace(position, AIR);
  }
}

/**
 * Uses flint and steel or a fire charge on a block. It lights TNT, and otherwise makes a fire at
 * `beside`. It works only in a round.
 */
export function igniteBlock(
  player: HeadlessPlayer,
  clicked: Position,
  beside: Position,
  slot: number,
): boolean {
  const item = player.inventory[slot];
  const context = isIgniter(item) && explosionContextOf(player);
  if (!item || !context) return false;
  const isCharge = item.type === FIRE_CHARGE;
  const pay = (): boolean => !isCharge || takeOne(player, slot, item);
  if (isTnt(context.world.getBlock(clicked))) {
    return mayBuild(player) && lightByPlayer(context, clicked, pay);
  }
  if (isCharge && context.listener.rules.throwFireCharges) return throwItem(player, slot);
  if (!mayBuild(player) || !lightFire(context, beside, pay)) return false;
  player.host.changes.emit('ignited', player, beside, item);
  return true;
}
