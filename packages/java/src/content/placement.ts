import type { Position } from '@arenakit/core';
import { blockFacts, type BlockFacts } from '@arenakit/game-data';

/** The faces in the protocol's order. The indices of opposite faces differ in their lowest bit. */
const FACES = ['down', 'up', 'north', 'south', 'west', 'east'] as const;
type Face = (typeof FACES)[number];
const COMPASS = ['south', 'west', 'north', 'east'] as const;

const FACES_AWAY = /(_stairs|_door|_bed|_fence_gate|campfire|observer|decorated_pot)$/;
const POINTS_OUT = /(shulker_box|_rod|amethyst_bud|amethyst_cluster|ladder|tripwire_hook)$/;
/** These items have the name of a block, but do not place that block. */
const NOT_PLACED = new Set(['minecraft:wheat']);

/** How a player clicked to place a block. */
export interface Aim {
  /** The clicked face, by its number in the protocol. */
  readonly face: number;
  /** The height of the click on the clicked block, from 0 to 1. */
  readonly height: number;
  readonly yaw: number;
  readonly pitch: number;
}

/** Returns the position of the neighbour that touches this face. */
export function neighborAt({ x, y, z }: Position, face: number): Position {
  const step = (axis: number): number => (face >> 1 === axis ? (face & 1) * 2 - 1 : 0);
  return { x: x + step(2), y: y + step(0), z: z + step(1) };
}

const opposite = (face: Face): Face => FACES[FACES.indexOf(face) ^ 1] ?? face;

function facing(block: BlockFacts, face: Face, { yaw, pitch }: Aim): Face[] {
  const ahead = COMPASS[Math.round(yaw / 90) & 3] ?? 'south';
  const side = face === 'up' || face === 'down' ? [] : [face];
  const steep: Face[] = Math.abs(pitch) > 45 ? [pitch > 0 ? 'down' : 'up'] : [];
  if (/(_button|lever|grindstone)$/.test(block.name)) return [...side, ahead];
  if (/wall_|_trapdoor$/.test(block.name)) return [...side, opposite(ahead)];
  if (POINTS_OUT.test(block.name)) return [face, opposite(ahead)];
  const looking = [...steep, ahead];
  return FACES_AWAY.test(block.name) ? looking : looking.map(opposite);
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
    axis: ['yzx'.charAt(aim.face >> 1)],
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
export function placedState(type: string, aim: Aim): string | undefined {
  const face = FACES[aim.face] ?? 'up';
  const onWall = type.replace(/(hanging_sign|sign|torch|banner|head|skull|fan)$/, 'wall_$1');
  const placed = aim.face >= 2 && blockFacts(onWall) ? onWall : type;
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
