import type { Position } from '@arenakit/core';
import { blockFacts, oppositeFace, type BlockFacts, type Face } from '@arenakit/game-data';
import { entitiesByKind } from '../entities/entities-by-kind.js';
import { physicsOf } from '../physics/block-physics.js';
import { boxAround, playerBox, type Box } from '../physics/box.js';
import type { HeadlessPlayer } from '../player/player.js';
import { isReplaceable, neighborAt } from '../world/shapes.js';
import { TALLEST_MOB, WIDEST_MOB_REACH } from './mobs/finding.js';

const COMPASS = ['south', 'west', 'north', 'east'] as const;

const FACES_AWAY = /(_stairs|_door|_bed|_fence_gate|campfire|observer|decorated_pot)$/;
const POINTS_OUT = /(shulker_box|_rod|amethyst_bud|amethyst_cluster|ladder|tripwire_hook)$/;
/** These items have the name of a block, but do not place that block. */
const NOT_PLACED = new Set(['minecraft:wheat']);

const AXES: Readonly<Record<Face, string>> = {
  down: 'y',
  up: 'y',
  north: 'z',
  south: 'z',
  west: 'x',
  east: 'x',
};
/** A client's position arrives a little rounded, so a player may touch a new block by this much. */
const ALLOWED_OVERLAP = 0.01;

/** How a player clicks a block, in order to build against it. */
export interface PlaceOptions {
  /** The face of the block that is clicked. The default is `up`. */
  readonly face?: 'up' | 'down' | 'north' | 'south' | 'east' | 'west';
  /** The height of the click on a side, from 0 to 1. Above 0.5, slabs and stairs go upside down. */
  readonly height?: number;
  /** The slot that holds the item. The default is the held one. */
  readonly slot?: number;
  /** @internal The players who could be in the way. The default is everyone in the world. */
  readonly nearby?: Iterable<HeadlessPlayer>;
}

interface Aim {
  readonly face: Face;
  readonly height: number;
  readonly yaw: number;
  readonly pitch: number;
}

const isSide = (face: Face): boolean => face !== 'up' && face !== 'down';

function facing(block: BlockFacts, face: Face, { yaw, pitch }: Aim): Face[] {
  const ahead = COMPASS[Math.round(yaw / 90) & 3] ?? 'south';
  const side = isSide(face) ? [face] : [];
  const steep: Face[] = Math.abs(pitch) > 45 ? [pitch > 0 ? 'down' : 'up'] : [];
  if (/(_button|lever|grindstone)$/.test(block.name)) return [...side, ahead];
  if (/wall_|_trapdoor$/.test(block.name)) return [...side, oppositeFace(ahead)];
  if (POINTS_OUT.test(block.name)) return [face, oppositeFace(ahead)];
  const looking = [...steep, ahead];
  return FACES_AWAY.test(block.name) ? looking : looking.map(oppositeFace);
}

/** Returns the values for each property that depends on the aim. The best value comes first. */
function preferredValues(
  block: BlockFacts,
  face: Face,
  aim: Aim,
): Record<string, string[] | undefined> {
  const half = face === 'down' || (face !== 'up' && aim.height > 0.5) ? 'top' : 'bottom';
  const turn = /_(head|skull)$/.test(block.name) ? 0 : 180;
  return {
    facing: facing(block, face, aim),
    axis: [AXES[face]],
    rotation: [String(Math.round((aim.yaw + turn) / 22.5) & 15)],
    face: [face === 'up' ? 'floor' : face === 'down' ? 'ceiling' : 'wall'],
    half: [half],
    type: [half],
  };
}

/**
 * Returns the block state that an item places, or undefined if the item places no block.
 * Neighbouring blocks do not affect the state.
 */
function placedState(type: string, aim: Aim): string | undefined {
  const { face } = aim;
  const onWall = type.replace(/(hanging_sign|sign|torch|banner|head|skull|fan)$/, 'wall_$1');
  const placed = isSide(face) && blockFacts(onWall) ? onWall : type;
  const block = blockFacts(placed);
  if (!block || NOT_PLACED.has(type)) return undefined;
  const wanted = preferredValues(block, face, aim);
  const properties = block.properties.flatMap(({ name, values }) => {
    // A few blocks, such as coral, are waterlogged by default.
    if (name === 'waterlogged') return ['waterlogged=false'];
    const value = wanted[name]?.find((candidate) => values.includes(candidate));
    return value === undefined ? [] : [`${name}=${value}`];
  });
  return `${placed}${properties.length > 0 ? `[${properties.join()}]` : ''}`;
}

function overlapsBlock(body: Box, state: string, { x, y, z }: Position): boolean {
  return physicsOf(state).boxes.some(
    (box) =>
      body.minX < x + box[3] &&
      body.maxX > x + box[0] &&
      body.minY < y + box[4] &&
      body.maxY > y + box[1] &&
      body.minZ < z + box[5] &&
      body.maxZ > z + box[2],
  );
}

function isInTheWay(other: HeadlessPlayer, state: string, position: Position): boolean {
  if (Math.abs(other.location.x - position.x) > 2 || other.dead) return false;
  return overlapsBlock(playerBox(other, -ALLOWED_OVERLAP), state, position);
}

function isMobInTheWay({ world }: HeadlessPlayer, state: string, position: Position): boolean {
  return entitiesByKind(world)
    .mobs.near(position, WIDEST_MOB_REACH + 1, TALLEST_MOB, 2)
    .some((mob) =>
      overlapsBlock(boxAround(mob.position, mob.size, -ALLOWED_OVERLAP), state, position),
    );
}

/**
 * Returns the block that a click would place, and its position. Returns undefined if the item places
 * no block, or if the block would overlap a mob or a player whom this player sees.
 */
export function plannedBlock(
  player: HeadlessPlayer,
  clicked: Position,
  options: PlaceOptions,
): { position: Position; state: string } | undefined {
  const { world, location, inventory } = player;
  const { face = 'up', height = 0, slot = player.heldSlot, nearby = world.onlinePlayers } = options;
  const { yaw = 0, pitch = 0 } = location;
  const inPlace = isReplaceable(world.getBlock(clicked));
  const position = inPlace ? clicked : neighborAt(clicked, face);
  const item = inventory[slot];
  const state = item && placedState(item.type, { face: inPlace ? 'up' : face, height, yaw, pitch });
  if (!state || isInTheWay(player, state, position)) return undefined;
  if (isMobInTheWay(player, state, position)) return undefined;
  for (const other of nearby) {
    const isSolid = other.gameMode !== 'spectator' && player.canSee(other);
    if (isSolid && isInTheWay(other, state, position)) return undefined;
  }
  return { position, state };
}
