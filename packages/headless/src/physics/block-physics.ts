import { memoized } from '@arenakit/base';
import { blockProperties, blockType } from '@arenakit/core';
import { collisionBoxes, isClimbable, isPassable, type CollisionBox } from '@arenakit/game-data';

/** Says how one state of a block affects the things that move through it or over it. */
export interface BlockPhysics {
  readonly boxes: readonly CollisionBox[];
  /** The height of the highest box. It is 0 for a block without boxes, and 1.5 for a fence. */
  readonly top: number;
  /** The substance that fills the block. A waterlogged block holds water. */
  readonly medium: 'water' | 'lava' | 'cobweb' | undefined;
  /** For a liquid, this is 0 at the source and grows to 7 as the liquid gets shallower. */
  readonly level: number;
  readonly climbable: boolean;
  readonly bouncy: boolean;
  /** Whether the block hurts or traps a player. A bot's path avoids such blocks. */
  readonly dangerous: boolean;
  /** The share of its speed that a thing on this block keeps each tick, before the air's drag. */
  readonly slipperiness: number;
  readonly speedFactor: number;
  readonly jumpFactor: number;
  /** Whether the block affects movement only by its shape, as stone and air do. */
  readonly ordinary: boolean;
}

const WHOLE_BLOCK: readonly CollisionBox[] = [[0, 0, 0, 1, 1, 1]];
const ALWAYS_IN_WATER = /:(water|bubble_column|kelp|kelp_plant|seagrass|tall_seagrass)$/;
const DANGEROUS =
  /:(lava|(soul_)?(camp)?fire|magma_block|cactus|cobweb|sweet_berry_bush|wither_rose|powder_snow)$/;
const USUAL_SLIPPERINESS = 0.6;
const SLIPPERINESS: Readonly<Record<string, number>> = {
  'minecraft:slime_block': 0.8,
  'minecraft:ice': 0.98,
  'minecraft:packed_ice': 0.98,
  'minecraft:frosted_ice': 0.98,
  'minecraft:blue_ice': 0.989,
};

function mediumOf(type: string, waterlogged: string | undefined): BlockPhysics['medium'] {
  if (waterlogged === 'true' || ALWAYS_IN_WATER.test(type)) return 'water';
  if (type === 'minecraft:lava') return 'lava';
  return type === 'minecraft:cobweb' ? 'cobweb' : undefined;
}

/** Takes a block's state. An unknown block is a whole cube, unless its name says otherwise. */
export const physicsOf = memoized((state): BlockPhysics => {
  const type = blockType({ state });
  const properties = blockProperties({ state });
  const boxes = collisionBoxes(type, properties) ?? (isPassable(type) ? [] : WHOLE_BLOCK);
  const medium = mediumOf(type, properties.waterlogged);
  // A level of 8 or more means a falling liquid, which fills its block.
  const level = medium ? Number(properties.level) : 0;
  const isHoney = type === 'minecraft:honey_block';
  const climbable = isClimbable(type);
  const slipperiness = SLIPPERINESS[type] ?? USUAL_SLIPPERINESS;
  const speedFactor = isHoney || type === 'minecraft:soul_sand' ? 0.4 : 1;
  return {
    boxes,
    top: Math.max(0, ...boxes.map((box) => box[4])),
    medium,
    level: level < 8 ? level : 0,
    climbable,
    bouncy: type === 'minecraft:slime_block',
    dangerous: DANGEROUS.test(type),
    slipperiness,
    speedFactor,
    jumpFactor: isHoney ? 0.5 : 1,
    ordinary: !medium && !climbable && slipperiness === USUAL_SLIPPERINESS && speedFactor === 1,
  };
});
