import { areasOn, covers, type FaceArea } from './block-faces.js';
import { blockStateIn } from './block-states.js';
import { BLOCK_TAG_PATTERNS } from './block-tags.js';
import { collisionBoxes } from './collision-boxes.js';
import { FACE_OFFSETS, readSide, SIDES, turned, type Face, type Side } from './directions.js';
import { GAME_VERSION } from './versions.js';

type Properties = Readonly<Record<string, string | undefined>>;

interface ParsedBlock {
  readonly type: string;
  /** Includes the properties that the state leaves at their defaults. */
  readonly properties: Properties;
}

type Neighbors = (face: Face) => ParsedBlock;
type JoinRule = (block: ParsedBlock, neighbor: Neighbors) => Properties;

const FENCE = /_fence$/;
const PANE = /(_pane|_bars)$/;
const WALL = /_wall$/;
const GATE = /_fence_gate$/;
const STAIRS = /_stairs$/;
const CHEST = /(:chest|:trapped_chest|copper_chest)$/;
/** Nothing joins these blocks, although their sides are full. */
const NEVER_JOINED = /(_leaves|shulker_box|:(barrier|(carved_)?pumpkin|jack_o_lantern|melon))$/;
/** These blocks look like cubes, but a player sinks a little into them. */
const ALWAYS_JOINED = /:(soul_sand|mud)$/;
const RAISES_POST = new RegExp(`:(${BLOCK_TAG_PATTERNS.wall_post_override})$`);

const NEAR = 7 / 16;
const FAR = 9 / 16;
const WALL_POST: FaceArea = [NEAR, NEAR, FAR, FAR];
/** A side of a wall is tall if the block above covers this strip. */
const WALL_STRIPS: Readonly<Record<Side, FaceArea>> = {
  north: [NEAR, 0, FAR, FAR],
  east: [NEAR, NEAR, 1, FAR],
  south: [NEAR, NEAR, FAR, 1],
  west: [0, NEAR, FAR, FAR],
};

function splitState(state: string): [type: string, written: Properties] {
  const [type = '', list = ''] = state.split(/[[\]]/);
  const pairs = list === '' ? [] : list.split(',').map((pair) => pair.split('='));
  return [type, Object.fromEntries(pairs) as Properties];
}

function parse(state: string): ParsedBlock {
  const [type, written] = splitState(state);
  return { type, properties: blockStateIn(type, written, GAME_VERSION)?.properties ?? written };
}

const facingOf = ({ properties }: ParsedBlock): Side => readSide(properties.facing);
const isAcross = (a: Side, b: Side): boolean => a === turned(b, 1) || a === turned(b, -1);

function faceOf({ type, properties }: ParsedBlock, face: Face): FaceArea[] {
  return areasOn(collisionBoxes(type, properties) ?? [], face);
}

/** `side` is the direction from the block that joins to this one. */
function hasFullSide(other: ParsedBlock, side: Side): boolean {
  if (NEVER_JOINED.test(other.type)) return false;
  return ALWAYS_JOINED.test(other.type) || covers(faceOf(other, turned(side, 2)));
}

const isGateInLine = (other: ParsedBlock, side: Side): boolean =>
  GATE.test(other.type) && isAcross(facingOf(other), side);

const joinsPane = (other: ParsedBlock, side: Side): boolean =>
  PANE.test(other.type) || WALL.test(other.type) || hasFullSide(other, side);

function bySide(valueOf: (side: Side) => string | boolean): Properties {
  return Object.fromEntries(SIDES.map((side) => [side, String(valueOf(side))]));
}

const joinFence: JoinRule = (block, neighbor) => {
  const isWooden = ({ type }: ParsedBlock): boolean => !type.endsWith(':nether_brick_fence');
  return bySide((side) => {
    const other = neighbor(side);
    if (FENCE.test(other.type)) return isWooden(other) === isWooden(block);
    return isGateInLine(other, side) || hasFullSide(other, side);
  });
};

const joinPane: JoinRule = (_, neighbor) => bySide((side) => joinsPane(neighbor(side), side));

const joinWall: JoinRule = (_, neighbor) => {
  const above = neighbor('up');
  const underside = faceOf(above, 'down');
  const sides = bySide((side) => {
    const other = neighbor(side);
    if (!joinsPane(other, side) && !isGateInLine(other, side)) return 'none';
    return covers(underside, WALL_STRIPS[side]) ? 'tall' : 'low';
  });
  const has = (side: Side): boolean => sides[side] !== 'none';
  const isStraight = SIDES.some(has) && SIDES.every((side) => has(side) === has(turned(side, 2)));
  const isUnderPost = WALL.test(above.type) && above.properties.up === 'true';
  const isTall = SIDES.some((side) => sides[side] === 'tall' && sides[turned(side, 2)] === 'tall');
  const carries = RAISES_POST.test(above.type) || covers(underside, WALL_POST);
  return { ...sides, up: String(!isStraight || isUnderPost || (!isTall && carries)) };
};

const joinGate: JoinRule = (block, neighbor) => {
  const ends = [1, -1].map((quarters) => neighbor(turned(facingOf(block), quarters)));
  return { in_wall: String(ends.some(({ type }) => WALL.test(type))) };
};

const joinStairs: JoinRule = (block, neighbor) => {
  const facing = facingOf(block);
  const facingAt = (side: Side): Side | undefined => {
    const other = neighbor(side);
    const matches = STAIRS.test(other.type) && other.properties.half === block.properties.half;
    return matches ? facingOf(other) : undefined;
  };
  const hand = (other: Side): string => (other === turned(facing, -1) ? 'left' : 'right');
  // A stair does not turn away from a straight row that it is part of.
  const ahead = facingAt(facing);
  if (ahead && isAcross(ahead, facing) && facingAt(turned(ahead, 2)) !== facing) {
    return { shape: `outer_${hand(ahead)}` };
  }
  const behind = facingAt(turned(facing, 2));
  if (behind && isAcross(behind, facing) && facingAt(behind) !== facing) {
    return { shape: `inner_${hand(behind)}` };
  }
  return { shape: 'straight' };
};

/** Two single chests stay single. A chest joins a neighbour that is already half of a pair. */
const joinChest: JoinRule = (block, neighbor) => {
  const facing = facingOf(block);
  const hasPartner = (type: string): boolean => {
    const other = neighbor(turned(facing, type === 'left' ? 1 : -1));
    const wanted = type === 'left' ? 'right' : 'left';
    const matches = other.type === block.type && facingOf(other) === facing;
    return matches && other.properties.type === wanted;
  };
  const { type = 'single' } = block.properties;
  return { type: (type === 'single' ? ['left', 'right'] : [type]).find(hasPartner) ?? 'single' };
};

const JOIN_RULES: readonly (readonly [RegExp, JoinRule])[] = [
  [FENCE, joinFence],
  [PANE, joinPane],
  [WALL, joinWall],
  [GATE, joinGate],
  [STAIRS, joinStairs],
  [CHEST, joinChest],
];

function joinRuleOf(type: string): JoinRule | undefined {
  return JOIN_RULES.find(([pattern]) => pattern.test(type))?.[1];
}

/** Returns whether `joinedBlock` can change a block of this type, such as `minecraft:oak_fence`. */
export const joinsNeighbors = (type: string): boolean => joinRuleOf(type) !== undefined;

/**
 * Returns a fence, pane, bars, wall, gate, stair or chest with the shape that Minecraft gives it
 * beside its neighbours. It returns the same object if the shape is already right, and for any other
 * block. A wall depends on the shape of the block above it, so join a column from the top down.
 *
 * `neighborAt` returns the block that is this many steps away on each axis.
 */
export function joinedBlock<Block extends { readonly state: string }>(
  block: Block,
  neighborAt: (x: number, y: number, z: number) => { readonly state: string },
): Block {
  const [type, written] = splitState(block.state);
  const rule = joinRuleOf(type);
  if (!rule || !blockStateIn(type, written, GAME_VERSION)) return block;
  const parsed = parse(block.state);
  const joined = rule(parsed, (face) => parse(neighborAt(...FACE_OFFSETS[face]).state));
  const changed = Object.entries(joined).filter(([key, value]) => parsed.properties[key] !== value);
  if (changed.length === 0) return block;
  const pairs = Object.entries({ ...written, ...Object.fromEntries(changed) });
  const list = pairs.map((pair) => pair.join('=')).sort();
  return { ...block, state: `${type}[${list.join()}]` };
}
