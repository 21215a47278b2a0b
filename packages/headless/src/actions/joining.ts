import { memoized } from '@arenakit/base';
import { blockProperties, blockType, type Block, type Position } from '@arenakit/core';
import {
  FACE_OFFSETS,
  joinedBlock,
  joinsNeighbors,
  readSide,
  SIDES,
  turned,
  type Face,
} from '@arenakit/game-data';
import type { HeadlessPlayer } from '../player/player.js';
import { isContainer, neighborAt, withProperty } from '../world/shapes.js';

/** Says who has changed a block: a player, or an explosion at `source`. */
interface BlockChange extends Pick<HeadlessPlayer, 'host' | 'world'> {
  readonly player?: HeadlessPlayer;
  readonly source?: Position;
}

export const changeBy = (player: HeadlessPlayer): BlockChange => ({
  host: player.host,
  world: player.world,
  player,
});

const joins = memoized((state) => joinsNeighbors(blockType({ state })));

/** A block joins only where the player may change it, and only with `allowBlockPhysics`. */
function mayJoin({ world, player, source, host }: BlockChange, position: Position): boolean {
  const location = { ...position, world: world.name };
  return (
    !host.legacyRules &&
    host.listener?.mayChange({ cause: 'physics', location, player, source }) !== false
  );
}

function joinedAt(
  { world }: Pick<BlockChange, 'world'>,
  { x, y, z }: Position,
  block: Block,
): Block {
  return joinedBlock(block, (dx, dy, dz) => world.getBlock({ x: x + dx, y: y + dy, z: z + dz }));
}

/** Makes a new chest the other half of a single chest beside it that faces the same way. */
function pairedChest(player: HeadlessPlayer, position: Position, chest: Block): Block {
  const { facing, type: half = 'single' } = blockProperties(chest);
  if (half !== 'single') return chest;
  for (const [quarters, becomes] of [
    [1, 'left'],
    [-1, 'right'],
  ] as const) {
    const beside = neighborAt(position, turned(readSide(facing), quarters));
    const other = player.world.getBlock(beside);
    const { facing: otherFacing, type: otherHalf = 'single' } = blockProperties(other);
    const matches =
      blockType(other) === blockType(chest) && readSide(otherFacing) === readSide(facing);
    if (matches && otherHalf === 'single' && mayJoin(changeBy(player), beside)) {
      return withProperty(chest, 'type', becomes);
    }
  }
  return chest;
}

/** Returns the shape that a block takes when the player places it. A sneaking player's chest stays single. */
export function shapeWhenPlaced(player: HeadlessPlayer, position: Position, block: Block): Block {
  if (!joins(block.state) || !mayJoin(changeBy(player), position)) return block;
  if (!isContainer(block)) return joinedAt(player, position, block);
  return player.sneaking ? block : pairedChest(player, position, block);
}

/** Returns whether the neighbour on this face has changed. */
function rejoin(change: BlockChange, from: Position, face: Face): boolean {
  const { world, player } = change;
  const step = FACE_OFFSETS[face];
  const block = world.terrain.blockAt(from.x + step[0], from.y + step[1], from.z + step[2]);
  if (!joins(block.state)) return false;
  const position = neighborAt(from, face);
  const joined = joinedAt(change, position, block);
  if (joined === block || !mayJoin(change, position)) return false;
  world.replace(position, joined, player);
  return true;
}

/** A wall's shape depends on the block above it, so a change runs down a column of walls. */
function rejoinBelow(change: BlockChange, top: Position): void {
  let position = top;
  while (rejoin(change, position, 'down')) position = neighborAt(position, 'down');
}

/** Reshapes the blocks around one that has been placed, broken or blown up. */
export function joinNeighbors(change: BlockChange, position: Position): void {
  for (const side of SIDES) {
    if (rejoin(change, position, side)) rejoinBelow(change, neighborAt(position, side));
  }
  rejoinBelow(change, position);
}
