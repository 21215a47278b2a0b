import {
  AIR,
  blockProperties,
  blockType,
  isSign,
  signBlock,
  type Block,
  type Click,
  type Item,
  type Position,
} from '@arenakit/core';
import { OFF_HAND, stackTogether } from '@arenakit/core/internal';
import { literal } from '@arenakit/text';
import { withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { isWaterSource, liquidFactsOf, sourceOf } from '../world/liquids.js';
import {
  isAir,
  isContainer,
  isReplaceable,
  opensByHand,
  otherHalf,
  withProperty,
} from '../world/shapes.js';
import { switchOf } from '../world/switches.js';
import type { HeadlessWorld } from '../world/world.js';
import { exhaust } from './exhaustion.js';
import { dropFromBlock } from './ground-items.js';
import { harvest } from './item-uses.js';
import { changeBy, joinNeighbors, shapeWhenPlaced } from './joining.js';
import { useSwitch } from './switches.js';

export const mayBuild = ({ gameMode }: HeadlessPlayer): boolean =>
  gameMode === 'survival' || gameMode === 'creative';

/** Returns the position of the other half of a two-part block, if that half is really there. */
function partnerOf(world: HeadlessWorld, position: Position, block: Block): Position | undefined {
  const half = otherHalf(position, block)?.position;
  return half && blockType(world.getBlock(half)) === blockType(block) ? half : undefined;
}

/** A waterlogged block leaves its water behind. */
function remove(player: HeadlessPlayer, position: Position): void {
  const { world, host } = player;
  const { liquid, isPure } = liquidFactsOf(world.getBlock(position).state);
  world.destroy(position, liquid && !isPure && !host.legacyRules ? sourceOf(liquid) : AIR, player);
  joinNeighbors(changeBy(player), position);
}

/** A container always drops its contents. The block itself drops only with `blockDrops`. */
export function breakBlock(player: HeadlessPlayer, position: Position): boolean {
  const { world, host } = player;
  const block = world.getBlock(position);
  if (!mayBuild(player) || isAir(block)) return false;
  const edit = { position, block, partner: partnerOf(world, position, block) };
  if (host.listener?.mayBreak(player, edit) === false) return false;
  remove(player, position);
  if (edit.partner) remove(player, edit.partner);
  exhaust(player, 'breakBlock');
  host.changes.emit('block-action', player, { kind: 'break', position, block });
  dropFromBlock(player, position, block);
  host.listener?.broke(player, edit);
  return true;
}

/** Takes one item from the slot. Returns false if the slot has lost the item that was offered. */
function payForBlock(
  player: HeadlessPlayer,
  slot: number,
  offered: Item | null | undefined,
): boolean {
  if (player.gameMode === 'creative') return true;
  const item = player.inventory[slot];
  // A listener may have put something else in the slot.
  if (!item || !offered || !stackTogether(item, offered)) return false;
  player.setSlot(slot, withCount(item, item.count - 1));
  return true;
}

/** Returns the block as it fits this position: joined to its neighbours, and waterlogged in water. */
function fittedBlock(player: HeadlessPlayer, position: Position, given: Block): Block {
  const block = shapeWhenPlaced(player, position, given);
  const soaks =
    liquidFactsOf(block.state).canBeWaterlogged && isWaterSource(player.world.getBlock(position));
  const isSingle = soaks && !otherHalf(position, block) && !player.host.legacyRules;
  return isSingle ? withProperty(block, 'waterlogged', 'true') : block;
}

/** If a slot is given, one item from it pays for the block after the engine has agreed. */
export function placeBlock(
  player: HeadlessPlayer,
  position: Position,
  given: Block,
  slot: number | undefined,
): boolean {
  const { world, host } = player;
  const block = fittedBlock(player, position, given);
  const offered = slot === undefined ? undefined : player.inventory[slot];
  const half = otherHalf(position, block);
  const isFree = (): boolean =>
    isReplaceable(world.getBlock(position)) &&
    (!half || isReplaceable(world.getBlock(half.position)));
  if (!mayBuild(player) || !isFree()) return false;
  const edit = { position, block, partner: half?.position, slot };
  if (host.listener?.mayPlace(player, edit) === false || !isFree()) return false;
  if (slot !== undefined && !payForBlock(player, slot, offered)) return false;
  world.replace(position, block, player);
  if (half) world.replace(half.position, half.block, player);
  joinNeighbors(changeBy(player), position);
  if (half) joinNeighbors(changeBy(player), half.position);
  host.changes.emit('block-action', player, { kind: 'place', position, block });
  host.listener?.placed(player, edit);
  return true;
}

export function writeSign(player: HeadlessPlayer, position: Position, lines: string[]): boolean {
  const { world, host } = player;
  if (!mayBuild(player) || !isSign(world.getBlock(position))) return false;
  if (host.listener?.mayWriteSign(player, position, lines) === false) return false;
  const texts = lines.map((line) => literal(line));
  world.replace(position, signBlock(world.getBlock(position).state, texts), player);
  return true;
}

/** A sneaking player who holds something builds against a block, and does not use it. */
const skipsUse = (player: HeadlessPlayer, { sneaking }: Pick<Click, 'sneaking'>): boolean =>
  sneaking && Boolean(player.heldItem ?? player.inventory[OFF_HAND]);

/** Returns whether a right click on the block uses that block, so that the held item is not used. */
export function takesClick(
  player: HeadlessPlayer,
  block: Block,
  click: Pick<Click, 'sneaking'>,
): boolean {
  const found = switchOf(block.state);
  const isSwitch = found && found.kind !== 'plate';
  const reacts = isSwitch || isContainer(block) || opensByHand(block) || isSign(block);
  return reacts && !skipsUse(player, click);
}

/** A right click opens or shuts a door, trapdoor or gate, works a switch, and picks berries. */
export function interact(player: HeadlessPlayer, click: Click): boolean {
  const { world, host } = player;
  if (host.listener?.mayInteract(player, click) === false) return false;
  const { position, button, sneaking } = click;
  const block = position && world.getBlock(position);
  if (
    block &&
    opensByHand(block) &&
    button === 'right' &&
    !sneaking &&
    player.gameMode !== 'spectator'
  ) {
    const open = String(blockProperties(block).open !== 'true');
    for (const part of [position, partnerOf(world, position, block)]) {
      if (part) world.replace(part, withProperty(world.getBlock(part), 'open', open), player);
    }
    const toggled = world.getBlock(position);
    host.changes.emit('block-action', player, { kind: 'toggle', position, block: toggled });
  }
  if (position && button === 'right' && !sneaking) harvest(player, position);
  const usesBlock = position && button === 'right' && player.gameMode !== 'spectator';
  if (usesBlock && !skipsUse(player, click)) useSwitch(player, position);
  host.listener?.interacted(player, click);
  return true;
}
