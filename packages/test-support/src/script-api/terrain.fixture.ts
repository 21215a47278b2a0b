import { entity } from './entities.fixture.js';
import type { FakeMinecraft } from './game.fixture.js';
import { container, itemStack, stackOf } from './items.fixture.js';
import { copy, type ApiGuard } from './rules.fixture.js';
import { between, cellKey, floor, type Cell, type States, type Vector } from './state.fixture.js';

const HEIGHT = { min: -64, max: 320 };
const MOST_FILLED = 32_768;

export function cellOf({ facts }: ApiGuard, id: string, states: States = {}): Cell {
  const known = facts.blocks[id];
  if (!known) throw new Error(`No block ${id}`);
  for (const [name, value] of Object.entries(states)) {
    if (!known[name]?.includes(value)) throw new Error(`${id} has no ${name}=${value}`);
  }
  const usual = Object.entries(known).map(([name, values]) => [name, values[0]]);
  return { id, states: { ...Object.fromEntries(usual), ...states } };
}

export function permutation(rules: ApiGuard, { id, states }: Cell): object {
  const fields = { type: { id }, getAllStates: () => ({ ...states }) };
  return rules.native('BlockPermutation', fields, { state: { id, states } });
}

function componentOf({ rules }: FakeMinecraft, cell: Cell, id: string): object | undefined {
  if (id === 'minecraft:inventory' && /chest$|barrel$/.test(cell.id)) {
    return { container: container(rules, (cell.items ??= []), 27) };
  }
  if (id !== 'minecraft:sign' || !cell.id.endsWith('sign')) return undefined;
  return rules.native('BlockSignComponent', {
    isWaxed: cell.waxed ?? false,
    getText: () => cell.text ?? '',
    setText: (text: string) => (cell.text = text.length > 512 ? rules.refuse('A long sign') : text),
    setWaxed: (waxed: boolean) => (cell.waxed = waxed),
  });
}

export function block(game: FakeMinecraft, id: string, at: Vector): object {
  const { rules } = game;
  const location = floor(at);
  const cell = (): Cell => game.cellAt(id, location);
  const fields = {
    location,
    y: location.y,
    dimension: game.dimension(id),
    get permutation() {
      return permutation(rules, cell());
    },
    get isWaterlogged() {
      return cell().waterlogged ?? false;
    },
    setWaterlogged: (waterlogged: boolean) => (cell().waterlogged = waterlogged),
    setPermutation: (next: unknown) => game.write(id, location, rules.stateOf(next)),
    getComponent: (component: string) => componentOf(game, cell(), component),
    getItemStack: () => itemStack(rules, { typeId: cell().id, amount: 1 }),
  };
  const gone = () => !game.isLoaded(id, location) && 'in an unloaded chunk';
  return rules.native('Block', fields, { state: location, gone });
}

export function assertLoaded(game: FakeMinecraft, id: string, ...corners: Vector[]): void {
  for (const at of corners) {
    if (at.y < HEIGHT.min || at.y >= HEIGHT.max) game.rules.refuse(`y = ${at.y} is out of bounds`);
    if (!game.isLoaded(id, at)) game.rules.refuse(`${cellKey(id, at)} is in an unloaded chunk`);
  }
}

const FACES = { x: ['West', 'East'], y: ['Down', 'Up'], z: ['North', 'South'] };

/**
 * Every block but air and water counts as a cube. The fake takes the worst case of the game: it
 * counts the blocks that the ray crosses, and reports a point on a far side as 0.
 */
function blockFromRay(
  game: FakeMinecraft,
  id: string,
  from: Vector,
  direction: Vector,
  most: number,
): object | undefined {
  const at = { ...floor(from) };
  const exit = (axis: keyof Vector) =>
    direction[axis] === 0
      ? Infinity
      : (at[axis] + Number(direction[axis] > 0) - from[axis]) / direction[axis];
  for (let crossed = 0; crossed < most && game.isLoaded(id, at); crossed++) {
    const [axis] = (['x', 'y', 'z'] as (keyof Vector)[]).sort((a, b) => exit(a) - exit(b)) as [
      keyof Vector,
    ];
    const length = exit(axis);
    at[axis] += Math.sign(direction[axis]);
    if (/:(air|water)$/.test(game.cellAt(id, at).id)) continue;
    const within = (a: keyof Vector) => (a === axis ? 0 : from[a] + direction[a] * length - at[a]);
    const faceLocation = { x: within('x'), y: within('y'), z: within('z') };
    return {
      block: block(game, id, at),
      face: FACES[axis][Number(direction[axis] < 0)],
      faceLocation,
    };
  }
  return undefined;
}

export function dimension(game: FakeMinecraft, id: string): object {
  const { rules } = game;
  const things = () => game.things.filter((thing) => thing.dimension === id);
  const inside = (at: Vector, from: Vector, span: Vector) =>
    (['x', 'y', 'z'] as const).every((a) => at[a] >= from[a] && at[a] < from[a] + span[a] + 1);
  type Query = { type?: string; location?: Vector; volume?: Vector };
  const getEntities = ({ type, location, volume }: Query) =>
    things()
      .filter((thing) => !type || thing.typeId === type)
      .filter((thing) => !location || inside(thing.location, location, volume!))
      .map((thing) => entity(game, thing));

  const fields = {
    id,
    heightRange: HEIGHT,
    runCommand: (line: string) => ({ successCount: game.runCommand(line) }),
    isChunkLoaded: (at: Vector) => game.isLoaded(id, at),
    getBlock(at: Vector) {
      if (!game.isLoaded(id, at)) return undefined;
      assertLoaded(game, id, at);
      return block(game, id, at);
    },
    fillBlocks({ from, to }: { from: Vector; to: Vector }, filling: unknown) {
      assertLoaded(game, id, from, to);
      const places = [...between(from, to)];
      if (places.length > MOST_FILLED) rules.refuse(`A fill of ${places.length} blocks`);
      for (const at of places) game.write(id, at, rules.stateOf(filling));
    },
    getBlockFromRay: (from: Vector, direction: Vector, { maxDistance }: { maxDistance: number }) =>
      blockFromRay(game, id, from, direction, maxDistance),
    getEntities,
    getEntitiesAtBlockLocation: (at: Vector) =>
      getEntities({ location: floor(at), volume: { x: 0, y: 0, z: 0 } }),
    spawnEntity(typeId: string, location: Vector) {
      assertLoaded(game, id, location);
      if (!game.entityTypes[typeId]) rules.refuse(`The pack defines no ${typeId}`);
      return entity(game, game.spawn({ typeId, dimension: id, location, items: [] }));
    },
    spawnItem(item: unknown, location: Vector) {
      assertLoaded(game, id, location);
      return entity(game, game.dropStack(id, location, stackOf(rules, item)!));
    },
  };
  return rules.native('Dimension', fields, { state: id });
}

export function structureManager(game: FakeMinecraft): object {
  const { rules } = game;
  const plus = (a: Vector, b: Vector, times = 1, more = 0): Vector => ({
    x: a.x + b.x * times + more,
    y: a.y + b.y * times + more,
    z: a.z + b.z * times + more,
  });
  type Options = { includeBlocks?: boolean; includeEntities?: boolean; saveMode?: string };

  return rules.native('StructureManager', {
    getWorldStructureIds: () => Object.keys(game.save.structures),
    get: (id: string) =>
      game.save.structures[id] && rules.native('Structure', game.save.structures[id]),
    delete: (id: string) => Reflect.deleteProperty(game.save.structures, id),

    createFromWorld(id: string, where: unknown, from: Vector, to: Vector, options: Options) {
      const { includeBlocks = true, includeEntities = true, saveMode } = options;
      const name = rules.stateOf<string>(where);
      const size = plus(to, from, -1, 1);
      game.beforeWrite?.(id);
      assertLoaded(game, name, from, to);
      if (!/^\w+:[\w.-]+$/.test(id) || game.save.structures[id]) rules.refuse(`The id ${id}`);
      if (size.x > 64 || size.y > 384 || size.z > 64) rules.refuse('A structure that is too large');
      if (saveMode !== 'World') rules.refuse('A structure that a restart would lose');
      const keys = [...between(from, to)].map((at) => cellKey(name, at));
      game.blocksThisTick += keys.length;
      game.save.structures[id] = copy({
        size,
        cells: includeBlocks ? keys.map((key) => game.save.chunks.cells[key] ?? null) : undefined,
        things: game.things
          .filter(
            (thing) => includeEntities && keys.includes(cellKey(thing.dimension, thing.location)),
          )
          .map((thing) => ({ ...thing, location: plus(thing.location, from, -1) })),
      });
    },

    place(id: string, where: unknown, from: Vector, options: Options) {
      const { includeBlocks = true, includeEntities = true } = options;
      const name = rules.stateOf<string>(where);
      const { size, cells, things } = copy(game.save.structures[id]) ?? rules.refuse(`No ${id}`);
      const to = plus(from, size, 1, -1);
      // The game would queue this work, and would not report when it is done.
      assertLoaded(game, name, from, to);
      if (includeBlocks && cells) {
        [...between(from, to)].forEach((at, index) => game.write(name, at, cells[index]));
      }
      for (const thing of includeEntities ? things : []) {
        game.spawn({ ...thing, dimension: name, location: plus(thing.location, from) });
      }
    },
  });
}
