import { InvalidArgumentError } from '@arenakit/base';
import { blockType } from './block.js';
import { boundsBetween, type Bounds } from './bounds.js';
import type { GameMap, MapSection } from './game-map.js';
import { assertPosition, blockAt, type Position } from './position.js';
import type { World } from './world.js';

/** Looking at a whole section takes about as long as writing this many blocks. */
const COST_OF_SECTION = 64;

export function isGameMap(value: unknown): value is GameMap {
  return Array.isArray((value as Partial<GameMap> | undefined)?.sections);
}

export function assertGameMap(value: unknown): void {
  if (!isGameMap(value))
    throw new InvalidArgumentError('That is not a map. Did you await loadMap?');
}

/** Writes a section's blocks, moved by `shift`, and returns how many it wrote. Air is left out. */
export function pasteSection(world: World, section: MapSection, shift?: Position): number {
  const { corner, blocks } = section;
  const west = corner.x + (shift?.x ?? 0);
  const bottom = corner.y + (shift?.y ?? 0);
  const north = corner.z + (shift?.z ?? 0);
  const palette = section.palette.map((block, index) =>
    index === 0 || blockType(block) === 'minecraft:structure_void' ? undefined : block,
  );
  let written = 0;
  for (let index = 0; index < blocks.length; index++) {
    const block = palette[blocks[index] ?? 0];
    if (!block) continue;
    const x = west + (index & 15);
    const z = north + ((index >> 4) & 15);
    world.setBlock({ x, y: bottom + (index >> 8), z }, block);
    written++;
  }
  return written;
}

/** Pastes a map into a world in steps, from the bottom up. */
export class MapPaste {
  readonly bounds: Bounds;
  readonly #world: World;
  readonly #sections: readonly MapSection[];
  readonly #shift: Position;
  #next = 0;

  /** Without a corner, the map keeps its coordinates. */
  constructor(world: World, map: GameMap, corner?: Position) {
    assertGameMap(map);
    const { min, max } = map.bounds;
    assertPosition(corner ?? min, 'The corner of a paste');
    const near = blockAt(corner ?? min);
    const shift = { x: near.x - min.x, y: near.y - min.y, z: near.z - min.z };
    const far = { x: max.x + shift.x, y: max.y + shift.y, z: max.z + shift.z };
    assertPosition(far, 'The far corner of a paste');
    this.bounds = boundsBetween(near, far);
    this.#world = world;
    this.#sections = map.sections;
    this.#shift = shift;
  }

  get done(): boolean {
    return this.#next >= this.#sections.length;
  }

  /** Writes whole sections, until it has written about this many blocks. */
  step(budget: number): void {
    for (let spent = 0; spent < budget; this.#next++) {
      const section = this.#sections[this.#next];
      if (!section) return;
      spent += Math.max(COST_OF_SECTION, pasteSection(this.#world, section, this.#shift));
    }
  }
}
