import { memoized } from '@arenakit/base';
import { blockProperties, blockType, type Block } from '@arenakit/core';
import { areasOn, blockFacts, covers, FACE_OFFSETS, type Face } from '@arenakit/game-data';
import { physicsOf } from '../physics/block-physics.js';

export type Liquid = 'water' | 'lava';

/** The amount of a source, and of a liquid that falls. The thinnest liquid has the amount 1. */
export const FULL_AMOUNT = 8;

/** Says how one state of a block holds a liquid, or gives way to one. */
export interface LiquidFacts {
  /** A waterlogged block holds a source of water. */
  readonly liquid: Liquid | undefined;
  readonly amount: number;
  readonly isSource: boolean;
  /** Whether the block is only water or only lava. */
  readonly isPure: boolean;
  /** Whether a flow can take the block's place, as it does with air, grass and torches. */
  readonly givesWay: boolean;
  readonly canBeWaterlogged: boolean;
  /** The faces of a waterlogged block through which its water cannot leave. */
  readonly closedFaces: readonly Face[];
}

/** These blocks have no collision, but they still stop a liquid. */
const HOLDS_BACK =
  /(_(pressure_plate|banner|portal|gateway|fence_gate)|:(sugar_cane|structure_void|powder_snow))$/;
/** These blocks have a collision, but a liquid washes them away. */
const WASHED_AWAY = /(_carpet|:(snow|flower_pot|potted_.+|lily_pad|repeater|comparator|end_rod))$/;
const FACES = Object.keys(FACE_OFFSETS) as Face[];

/** Takes a block's state. */
export const liquidFactsOf = memoized((state): LiquidFacts => {
  const type = blockType({ state });
  const { medium, boxes } = physicsOf(state);
  const liquid = medium === 'cobweb' ? undefined : medium;
  const isPure = type === `minecraft:${liquid}`;
  const properties = blockProperties({ state });
  // A level of 8 or more means a falling liquid.
  const level = isPure ? Number(properties.level ?? 0) : 0;
  const hasWaterlogged = blockFacts(type)?.properties.some(({ name }) => name === 'waterlogged');
  const isLoose = boxes.length === 0 ? !HOLDS_BACK.test(type) : WASHED_AWAY.test(type);
  return {
    liquid,
    amount: liquid ? FULL_AMOUNT - (level < FULL_AMOUNT ? level : 0) : 0,
    isSource: liquid !== undefined && level === 0,
    isPure,
    givesWay: isPure || (isLoose && !liquid && !hasWaterlogged),
    canBeWaterlogged: hasWaterlogged === true && properties.type !== 'double',
    closedFaces: liquid ? FACES.filter((face) => covers(areasOn(boxes, face))) : [],
  };
});

export const sourceOf = (liquid: Liquid): Block => ({ state: `minecraft:${liquid}` });

export function isWaterSource({ state }: Block): boolean {
  const { liquid, isSource } = liquidFactsOf(state);
  return liquid === 'water' && isSource;
}
