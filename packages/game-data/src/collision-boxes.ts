import { blockStateIn } from './block-states.js';
import { SHAPES_JSON } from './generated/shapes.js';
import { lazyTable } from './lazy-table.js';
import { GAME_VERSION } from './versions.js';

/** A solid part of a block, measured in blocks from the block's lowest corner. */
export type CollisionBox = readonly [
  minX: number,
  minY: number,
  minZ: number,
  maxX: number,
  maxY: number,
  maxZ: number,
];

interface StoredShapes {
  /** Every different shape. */
  readonly boxes: readonly (readonly CollisionBox[])[];
  /** Lists of indices into `boxes`, with one index for each state, or one for all states. */
  readonly states: readonly (readonly number[])[];
  /** An index into `states` for each block id. */
  readonly rows: readonly number[];
}

const shapeTable = /* @__PURE__ */ lazyTable(() => JSON.parse(SHAPES_JSON) as StoredShapes);

/**
 * Returns the boxes that stop a player or an arrow, or undefined if no release has the type. A
 * missing property takes its default. The boxes of a fence or a wall are 1.5 blocks high.
 */
export function collisionBoxes(
  type: string,
  properties: Readonly<Record<string, string | undefined>> = {},
): readonly CollisionBox[] | undefined {
  const state = blockStateIn(type, properties, GAME_VERSION);
  if (!state) return undefined;
  const { boxes, states, rows } = shapeTable();
  const shapes = states[rows[state.block.id] as number] as readonly number[];
  return boxes[shapes[shapes.length === 1 ? 0 : state.stateId - state.block.minStateId] as number];
}
