import { AIR, contains, type Position } from '@arenakit/core';
import { oppositeFace, SIDES, type Face } from '@arenakit/game-data';
import type { BlockRule, BlockUpdate } from '../../world/block-updates.js';
import {
  FULL_AMOUNT,
  liquidFactsOf,
  sourceOf,
  type Liquid,
  type LiquidFacts,
} from '../../world/liquids.js';
import { neighborAt } from '../../world/shapes.js';
import type { HeadlessWorld } from '../../world/world.js';
import { harden, hardenAround, liquidAt } from './hardening.js';
import { downhillSides, isHole, isOpenTo } from './slopes.js';

/** Returns a liquid's states by their level. Level 0 is a source, and the last level falls. */
function statesOf(liquid: Liquid): readonly string[] {
  const { state } = sourceOf(liquid);
  return Array.from({ length: FULL_AMOUNT + 1 }, (_, level) =>
    level === 0 ? state : `${state}[level=${level}]`,
  );
}

/** Minecraft's numbers for the Overworld. `loss` is how much thinner a flow gets with each block. */
const LIQUIDS = {
  water: { delay: 5, loss: 1, states: statesOf('water') },
  lava: { delay: 30, loss: 2, states: statesOf('lava') },
} as const;
/** Water between this many sources becomes a source. */
const SOURCES_TO_REFILL = 2;
/** A source that pours downwards spreads sideways too, if it has this many sources beside it. */
const SOURCES_TO_OVERFLOW = 3;

/** Returns the block on this face if its liquid can reach the position. */
function inflow(
  world: HeadlessWorld,
  position: Position,
  face: Face,
  liquid: Liquid,
): LiquidFacts | undefined {
  const other = liquidAt(world, position, face);
  const arrives = other.liquid === liquid && !other.closedFaces.includes(oppositeFace(face));
  return arrives ? other : undefined;
}

/** Returns the level of the liquid that the neighbours supply to a position, if they supply any. */
function suppliedLevel(
  world: HeadlessWorld,
  position: Position,
  liquid: Liquid,
): number | undefined {
  let most = 0;
  let sources = 0;
  for (const side of SIDES) {
    const other = inflow(world, position, side, liquid);
    most = Math.max(most, other?.amount ?? 0);
    if (other?.isSource) sources++;
  }
  const refills = liquid === 'water' && sources >= SOURCES_TO_REFILL;
  if (refills && !isOpenTo(liquid, liquidAt(world, position, 'down'))) return 0;
  if (inflow(world, position, 'up', liquid)) return FULL_AMOUNT;
  const amount = most - LIQUIDS[liquid].loss;
  return amount > 0 ? FULL_AMOUNT - amount : undefined;
}

function suppliedState(world: HeadlessWorld, position: Position, liquid: Liquid): string {
  const level = suppliedLevel(world, position, liquid);
  return level === undefined ? AIR.state : (LIQUIDS[liquid].states[level] as string);
}

function flowInto(update: BlockUpdate<HeadlessWorld>, face: Face, liquid: Liquid): void {
  const { world, position: source } = update;
  const position = neighborAt(source, face);
  const block = suppliedState(world, position, liquid);
  if (block === AIR.state) return;
  if (world.change({ cause: 'flow', position, source, block })) hardenAround(update, position);
}

/** The sides of the arena's bounds count as walls. */
function spreadSideways(update: BlockUpdate<HeadlessWorld>, liquid: Liquid): void {
  const { world, arena, position } = update;
  const { amount, closedFaces } = liquidAt(world, position);
  if (amount <= LIQUIDS[liquid].loss) return;
  const open = SIDES.filter(
    (side) =>
      !closedFaces.includes(side) &&
      isOpenTo(liquid, liquidAt(world, position, side)) &&
      contains(arena.bounds, neighborAt(position, side)),
  );
  const dry = open.filter((side) => !liquidAt(world, position, side).liquid);
  if (dry.length === 0) return;
  for (const side of downhillSides(update, liquid, open)) {
    if (dry.includes(side)) flowInto(update, side, liquid);
  }
}

function spread(update: BlockUpdate<HeadlessWorld>, liquid: Liquid): void {
  const { world, position } = update;
  const own = liquidAt(world, position);
  const below = liquidAt(world, position, 'down');
  const canDrop = !own.closedFaces.includes('down');
  if (canDrop && below.givesWay && below.liquid !== liquid) {
    if (!below.liquid) flowInto(update, 'down', liquid);
    else if (liquid === 'lava') harden(update, position, neighborAt(position, 'down'), 'stone');
    const sources = SIDES.filter((side) => inflow(world, position, side, liquid)?.isSource);
    if (sources.length >= SOURCES_TO_OVERFLOW) spreadSideways(update, liquid);
  } else if (own.isSource || !isHole(liquid, below)) {
    spreadSideways(update, liquid);
  }
}

/** Lets a liquid harden, then rise or drain to the level of its supply, and then spread. */
function flow(update: BlockUpdate<HeadlessWorld>, liquid: Liquid): void {
  const { world, position, block } = update;
  hardenAround(update, position);
  const own = liquidAt(world, position);
  if (own.liquid !== liquid) return;
  if (!own.isSource) {
    const supplied = suppliedState(world, position, liquid);
    if (supplied !== block.state) world.change({ cause: 'flow', position, block: supplied });
    if (supplied === AIR.state) return;
  }
  spread(update, liquid);
}

export const LIQUID_RULES: readonly BlockRule<HeadlessWorld>[] = (['water', 'lava'] as const).map(
  (liquid) => ({
    cause: 'flow',
    delay: LIQUIDS[liquid].delay,
    matches: (state) => liquidFactsOf(state).liquid === liquid,
    update: (update) => flow(update, liquid),
  }),
);
