// Before Minecraft 1.13, these properties were not saved. The game worked them out from the
// neighbours each time. The rules for fences, panes, walls and stairs are in `joinedBlock`.
import { blockProperties, blockType, type Block } from '@arenakit/core';
import {
  blockFacts,
  FACE_OFFSETS,
  isTwoBlocksTall,
  readSide,
  SIDES,
  turned,
  type Face,
  type Side,
} from '@arenakit/game-data';
import { blockOf, withProperties, withWireEnds, type Properties } from './states.js';

/** Returns the block that is this many steps away on each axis. */
export type NeighborAt = (x: number, y: number, z: number) => Block;
export type NeighborRule = (block: Block, neighborAt: NeighborAt) => Block;

const WIRE = /:redstone_wire$/;
const SIGNAL_SOURCE =
  /(_button|_pressure_plate|:(redstone_(wire|block|torch|wall_torch)|lever|comparator|daylight_detector|detector_rail|trapped_chest|tripwire_hook))$/;
/** These cubes do not cut a wire that climbs past them. */
const CLEAR_CUBE = /(glass|_leaves|piston|:(ice|glowstone|sea_lantern|observer|redstone_block))$/;

const is = (block: Block, pattern: RegExp): boolean => pattern.test(blockType(block));
const facingOf = (block: Block): Side => readSide(blockProperties(block).facing);

function beside(neighborAt: NeighborAt, face: Face, up = 0): Block {
  const [x, y, z] = FACE_OFFSETS[face];
  return neighborAt(x, y + up, z);
}

function isCube(block: Block): boolean {
  return blockFacts(blockType(block))?.shape === 'cube' || blockProperties(block).type === 'double';
}

const cutsWire = (block: Block): boolean => isCube(block) && !is(block, CLEAR_CUBE);

function bySide(valueOf: (side: Side) => string | boolean): Properties {
  return Object.fromEntries(SIDES.map((side) => [side, String(valueOf(side))]));
}

const snowy: NeighborRule = (block, neighborAt) => {
  const covered = is(neighborAt(0, 1, 0), /:snow(_block)?$/);
  return covered ? withProperties(block, { snowy: 'true' }) : block;
};

/** The lower half has the facing, and the upper half has the hinge. */
const door: NeighborRule = (block, neighborAt) => {
  const isUpper = blockProperties(block).half === 'upper';
  const other = neighborAt(0, isUpper ? -1 : 1, 0);
  if (blockType(other) !== blockType(block)) return block;
  const { facing = 'north', open = 'false', hinge = 'left', powered } = blockProperties(other);
  return withProperties(block, isUpper ? { facing, open } : { hinge, powered: powered ?? 'false' });
};

/** Only the lower half says which plant it is. */
const tallPlant: NeighborRule = (block, neighborAt) => {
  const below = neighborAt(0, -1, 0);
  const isTop = blockProperties(block).half === 'upper' && isTwoBlocksTall(blockType(below));
  return isTop && !is(below, /_door$/) ? withProperties(below, { half: 'upper' }) : block;
};

/** Two chests side by side were always a pair. Bedrock's single chests have no `type`. */
const chest: NeighborRule = (block, neighborAt) => {
  if (blockProperties(block).type !== 'single') return block;
  const facing = facingOf(block);
  const type = ['left', 'right'].find((half) => {
    const other = beside(neighborAt, turned(facing, half === 'left' ? 1 : -1));
    const isFree = blockProperties(other).type !== half;
    return blockType(other) === blockType(block) && facingOf(other) === facing && isFree;
  });
  return type ? withProperties(block, { type }) : block;
};

function wireSide(neighborAt: NeighborAt, side: Side): string {
  const other = beside(neighborAt, side);
  const climbs = is(beside(neighborAt, side, 1), WIRE) && !cutsWire(neighborAt(0, 1, 0));
  if (climbs) return isCube(other) ? 'up' : 'side';
  const facing = blockProperties(other).facing;
  if (is(other, /:repeater$/) && (facing === side || facing === turned(side, 2))) return 'side';
  if (is(other, SIGNAL_SOURCE) || (is(other, /:observer$/) && facing === side)) return 'side';
  return !cutsWire(other) && is(beside(neighborAt, side, -1), WIRE) ? 'side' : 'none';
}

const wire: NeighborRule = (block, neighborAt) =>
  withProperties(block, withWireEnds(bySide((side) => wireSide(neighborAt, side))));

const repeater: NeighborRule = (block, neighborAt) => {
  const locked = [1, -1].some((turn) => {
    const side = turned(facingOf(block), turn);
    const other = beside(neighborAt, side);
    const isOn = is(other, /:(repeater|comparator)$/) && blockProperties(other).powered === 'true';
    return isOn && facingOf(other) === side;
  });
  return withProperties(block, { locked: String(locked) });
};

const tripwire: NeighborRule = (block, neighborAt) => {
  const sides = bySide((side) => {
    const other = beside(neighborAt, side);
    const isHook = is(other, /:tripwire_hook$/) && facingOf(other) === turned(side, 2);
    return isHook || is(other, /:tripwire$/);
  });
  return withProperties(block, sides);
};

const vine: NeighborRule = (block, neighborAt) =>
  withProperties(block, { up: String(isCube(neighborAt(0, 1, 0))) });

const chorusPlant: NeighborRule = (block, neighborAt) => {
  const joins = (face: Face): boolean => is(beside(neighborAt, face), /:chorus_(plant|flower)$/);
  const down = String(joins('down') || is(neighborAt(0, -1, 0), /:end_stone$/));
  return withProperties(block, { ...bySide(joins), up: String(joins('up')), down });
};

const stem: NeighborRule = (block, neighborAt) => {
  const fruit = is(block, /melon/) ? 'melon' : 'pumpkin';
  const facing = SIDES.find((side) => blockType(beside(neighborAt, side)).endsWith(fruit));
  const isGrown = blockProperties(block).age === '7';
  return facing && isGrown ? blockOf(`attached_${fruit}_stem`, { facing }) : block;
};

const RULES: readonly (readonly [RegExp, NeighborRule])[] = [
  [/:(grass_block|podzol|mycelium)$/, snowy],
  [/_door$/, door],
  [/:(sunflower|lilac|tall_grass|large_fern|rose_bush|peony)$/, tallPlant],
  [/:(trapped_)?chest$/, chest],
  [WIRE, wire],
  [/:repeater$/, repeater],
  [/:tripwire$/, tripwire],
  [/:vine$/, vine],
  [/:chorus_plant$/, chorusPlant],
  [/:(melon|pumpkin)_stem$/, stem],
];

export function neighborRuleOf(type: string): NeighborRule | undefined {
  return RULES.find(([pattern]) => pattern.test(type))?.[1];
}
