import { describe, expect, it } from 'vitest';
import { at, openYard, stateIn } from './yard.fixture.js';

const HERE = at(0, 65, 0);
const EAST = at(1, 65, 0);

describe('placing an item, while looking south', () => {
  it('turns the block as Minecraft does', async () => {
    const base = at(0, 68, 0);
    const { world, ann, state } = await openYard({ blocks: [[base, 'stone']] });
    await ann.moveTo({ ...at(0.5, 65, -3.5), yaw: 0, pitch: 20 });
    for (const [item, face, expected] of [
      ['dirt', 'up', 'dirt'],
      ['oak_sign', 'up', 'oak_sign[rotation=8,waterlogged=false]'],
      ['oak_sign', 'north', 'oak_wall_sign[facing=north,waterlogged=false]'],
      ['torch', 'north', 'wall_torch[facing=north]'],
      ['oak_log', 'north', 'oak_log[axis=z]'],
      ['oak_stairs', 'down', 'oak_stairs[facing=south,half=top,waterlogged=false]'],
      ['oak_slab', 'up', 'oak_slab[type=bottom,waterlogged=false]'],
      ['chest', 'up', 'chest[facing=north,waterlogged=false]'],
      ['lever', 'north', 'lever[face=wall,facing=north]'],
      ['iron_sword', 'up', undefined],
      ['oak_door', 'up', 'oak_door[facing=south]'],
    ]) {
      ann.setSlot(0, item);
      const position = ann.client.placeItem(base, { face, height: 0.4 });
      expect(position && state(position)).toBe(expected);
      expect(ann.heldItem === null).toBe(expected !== undefined);
      if (position) world.setBlock(position, 'air');
    }
    expect(() => ann.client.placeItem(base, { face: 'top' })).toThrow('has no face "top"');
  });

  it('does not put a solid block inside a player, unless they are a spectator', async () => {
    const { round, ann, join } = await openYard();
    const bob = await join('Bob');
    await bob.moveTo(at(1.2, 65, 0.5));
    ann.give({ type: 'oak_slab', count: 9 });
    expect(await ann.placeItem(at(0, 64, 0))).toBe(false);
    expect(await ann.placeItem(at(-9, 64, -9))).toBe(false);
    round.players[1].setSpectating(true);
    expect(await ann.placeItem(at(0, 64, 0))).toBe(true);
  });

  it('soaks a fence that is placed in water, and leaves the water when it is broken', async () => {
    const { ann, state } = await openYard({ blocks: [[HERE, 'water']] });
    await ann.placeBlock(HERE, 'oak_fence');
    expect(state(HERE)).toBe('oak_fence[waterlogged=true]');
    await ann.breakBlock(HERE);
    expect(state(HERE)).toBe('water');
  });
});

describe('blocks that join', () => {
  it('join when a player builds, and part when a player breaks', async () => {
    const { round, ann, state } = await openYard({ blocks: [[HERE, 'glass_pane']] });
    const placed = [];
    round.on('block:placed', ({ block }) => placed.push(block.state));
    await ann.placeBlock(EAST, 'iron_bars');
    expect([state(HERE), placed]).toEqual([
      'glass_pane[east=true]',
      ['minecraft:iron_bars[west=true]'],
    ]);
    await ann.breakBlock(EAST);
    expect(state(HERE)).toBe('glass_pane[east=false]');
  });

  it('turn a corner of stairs, and raise a wall under a pane that has joined', async () => {
    const blocks = [
      [at(5, 65, 5), 'oak_stairs[facing=north]'],
      [HERE, 'brick_wall[east=low]'],
      [EAST, 'stone'],
      [at(0, 66, 0), 'glass_pane'],
    ];
    const { ann, state } = await openYard({ blocks });
    await ann.placeBlock(at(5, 65, 4), 'oak_stairs[facing=east]');
    expect(state(at(5, 65, 5))).toBe('oak_stairs[facing=north,shape=outer_right]');
    await ann.placeBlock(at(1, 66, 0), 'stone');
    expect(state(HERE)).toBe('brick_wall[east=tall]');
  });

  it("do not change across an arena's edge, in either direction", async () => {
    const blocks = [
      [at(11, 65, 0), 'oak_fence'],
      [at(10, 65, 5), 'oak_fence'],
    ];
    const { server, ann, state } = await openYard({ blocks });
    expect(await ann.placeBlock(at(10, 65, 0), 'stone')).toBe(true);
    expect(await (await server.connect('Eve')).placeBlock(at(11, 65, 5), 'stone')).toBe(true);
    expect(blocks.map(([position]) => state(position))).toEqual(['oak_fence', 'oak_fence']);
  });

  it.each(['yard', 'field'])('are put back after a crash in %s', async (arena) => {
    const { server, ann, state } = await openYard({ arena, blocks: [[HERE, 'oak_fence']] });
    await ann.placeBlock(EAST, 'stone');
    expect(state(HERE)).toBe('oak_fence[east=true]');
    expect(stateIn(await server.crash(), HERE)).toBe('oak_fence');
  });
});

describe('a double chest', () => {
  const half = (type, item) => ({
    state: `chest[type=${type}]`,
    data: { items: [{ type: item, count: 1 }] },
  });
  const pairAt = (x) => [
    [at(x, 65, 0), half('left', 'apple')],
    [at(x + 1, 65, 0), half('right', 'bread')],
  ];
  const slotsOf = (items) =>
    items.flatMap((item, slot) => (item ? `${slot} ${item.type.slice(10)}` : []));

  it('forms from two chests unless the builder sneaks, and splits when a half is broken', async () => {
    const { ann, state } = await openYard({ blocks: [[HERE, 'chest']] });
    await ann.placeBlock(EAST, 'chest');
    await ann.placeBlock(at(2, 65, 0), 'chest');
    expect([HERE, EAST, at(2, 65, 0)].map(state)).toEqual([
      'chest[type=left]',
      'chest[type=right]',
      'chest',
    ]);
    await ann.breakBlock(EAST);
    await ann.sneak();
    await ann.placeBlock(EAST, 'chest');
    expect([HERE, EAST].map(state)).toEqual(['chest[type=single]', 'chest']);
  });

  it('opens as one from either half, and is rolled back', async () => {
    const { world, ann, end } = await openYard({ blocks: pairAt(0) });
    const { client } = ann;
    const before = [HERE, EAST].map((position) => world.getBlock(position));
    expect(slotsOf(client.readContainer(HERE))).toEqual(['0 bread', '27 apple']);
    ann.give({ type: 'stick', count: 27, maxStack: 1 });
    for (let slot = 0; slot < 27; slot++) client.clickSlot({ kind: 'shift', slot }, HERE);
    client.swapWithContainer(EAST, 27, 0);
    expect(ann.heldItem.type).toBe('minecraft:apple');
    expect(slotsOf(client.readContainer(EAST)).slice(-2)).toEqual(['26 stick', '28 stick']);
    expect(() => client.swapWithContainer(EAST, 54, 0)).toThrow('Use 0 to 53');
    await end();
    expect([HERE, EAST].map((position) => world.getBlock(position))).toEqual(before);
  });

  it("opens only the half on the player's own side of an arena's edge", async () => {
    const { server, ann } = await openYard({ blocks: pairAt(10) });
    const eve = await server.connect('Eve');
    expect(slotsOf(ann.client.readContainer(at(10, 65, 0)))).toEqual(['0 apple']);
    expect(slotsOf(eve.client.readContainer(at(11, 65, 0)))).toEqual(['0 bread']);
    expect(eve.client.readContainer(at(10, 65, 0))).toBeUndefined();
    expect(() => ann.client.swapWithContainer(at(10, 65, 0), 27, 0)).toThrow('Use 0 to 26');
  });
});
