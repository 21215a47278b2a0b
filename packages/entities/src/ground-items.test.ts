import { describe, expect, it } from 'vitest';
import { at, EAST, itemsOf, range } from './range.fixture.js';

const SPOT = at(105.5, 66, 5.5);
const countsOf = (world) => world.droppedItems.map(({ count }) => count);

describe('an item on the ground', () => {
  it('is thrown forward, and can be picked up after two seconds', async () => {
    const { ann, world, ticks, collect } = await range();
    const dropped = collect('item:dropped');
    ann.give({ type: 'diamond', count: 2 });
    await ann.drop();
    const [gem] = world.entities;
    expect(dropped).toMatchObject([{ player: { name: 'Ann' }, item: { count: 2 } }]);
    expect(dropped[0].entity).toBe(gem);
    await ticks(1);
    expect(gem.location).toMatchObject({ x: expect.closeTo(95.8), y: expect.closeTo(66.38) });
    await ticks(30);
    expect(gem.location).toMatchObject({ x: expect.closeTo(98.8, 0), y: 65 });
    await ann.moveTo(at(98, 65, 0.5));
    await ticks(8);
    expect(itemsOf(ann)).toEqual([]);
    await ticks(2);
    expect([itemsOf(ann), gem.present]).toEqual([['2 diamond'], false]);
  });

  it('rests on the real shape of a block, and falls when the block goes', async () => {
    const { round, world, drop, ticks } = await range();
    world.setBlock(at(105, 65, 5), 'stone_slab[type=bottom]');
    const gem = drop(round, SPOT, 'diamond');
    await ticks(20);
    expect(gem.location.y).toBe(65.5);
    world.setBlock(at(105, 65, 5), 'stone');
    await ticks(5);
    expect(gem.location.y).toBe(66);
    world.fill(at(105, 64, 5), at(105, 65, 5), 'air');
    await ticks(40);
    expect(gem.present).toBe(false);
  });

  it("is not buried by a round that digs under it, if it is a player's own", async () => {
    const { server, round, world, ticks } = await range();
    const cy = await server.connect('Cy');
    cy.teleport({ ...at(105.5, 65, 5.5), pitch: 90 });
    cy.give('diamond');
    await cy.drop();
    cy.teleport(at(113, 65, 0));
    await ticks(20);
    round.world.setBlock(at(105, 64, 5), 'air');
    await ticks(40);
    round.end();
    await ticks(20);
    expect(world.entities).toMatchObject([{ location: { y: 65 } }]);
  });

  it('stops at the edge of its arena', async () => {
    const { ann, annMember, world, ticks } = await range();
    annMember.teleport({ x: 110.5, y: 65, z: 0.5, yaw: EAST });
    ann.give('diamond');
    await ann.drop();
    await ticks(30);
    expect(world.entities).toMatchObject([{ location: { x: expect.closeTo(110.8), y: 65 } }]);
  });

  it('merges with equal items of its own round, up to a full stack', async () => {
    const { round, world, drop, ticks } = await range();
    for (let i = 0; i < 70; i++) drop(round, SPOT, 'iron_ingot');
    drop(round, SPOT, { type: 'iron_ingot', name: 'Special' });
    drop(round, at(107.5, 66, 5.5), 'iron_ingot');
    await ticks(20);
    expect(countsOf(world)).toEqual([64, 6, 1, 1]);
  });

  it('despawns five minutes after the last item joined its stack', async () => {
    const { round, world, drop, ticks } = await range();
    drop(round, SPOT, 'iron_ingot');
    await ticks(100);
    drop(round, SPOT, 'iron_ingot');
    await ticks(5999);
    expect(countsOf(world)).toEqual([2]);
    await ticks(1);
    expect(world.entities).toEqual([]);
  });

  it('goes with its scope, and takes no other item with it', async () => {
    const { mg, round, world, drop, ticks } = await range();
    const scope = mg.createScope();
    drop(round, SPOT, { type: 'iron_ingot', count: 2 }, { scope });
    drop(round, SPOT, 'iron_ingot');
    await ticks(20);
    scope.close();
    expect(countsOf(world)).toEqual([1]);
  });
});

describe('a pickup', () => {
  it('can be cancelled, and takes only what fits', async () => {
    const { ann, round, world, drop, ticks, collect } = await range();
    for (let slot = 0; slot < 36; slot++)
      ann.setSlot(slot, { type: 'stone', count: slot ? 64 : 62 });
    const picked = collect('item:picked-up');
    const allow = round.on('item:pickup', ({ cancel }) => cancel());
    drop(round, ann.location, { type: 'stone', count: 5 });
    await ticks(20);
    expect([countsOf(world), picked]).toEqual([[5], []]);
    allow();
    await ticks(20);
    expect([countsOf(world), ann.heldItem.count]).toEqual([[3], 64]);
    expect(picked).toMatchObject([{ player: { name: 'Ann' }, item: { count: 2 } }]);
  });

  it.each([
    ['removes the item', ({ entity }) => entity.remove()],
    ['removes the player', ({ player }) => player.removeFromRound()],
  ])('gives nothing if a listener %s', async (_, listener) => {
    const { ann, round, drop, ticks } = await range();
    round.on('item:pickup', listener);
    drop(round, ann.location, 'diamond');
    await ticks(20);
    expect(itemsOf(ann)).toEqual([]);
  });
});

describe.each([
  ['a slot', (player) => player.client.drop(0)],
  ['a window', (player) => player.client.clickSlot({ kind: 'throw', slot: 0, amount: 'one' })],
  ['creative mode', (player) => player.client.conjure('diamond')],
])('a drop from %s', (_, dropOne) => {
  it.each([
    ['item:drop is cancelled', (round) => round.on('item:drop', ({ cancel }) => cancel())],
    ['itemDrops is off', (round) => round.config.set({ itemDrops: false })],
  ])('does not happen if %s', async (_, forbid) => {
    const { ann, round, world } = await range({ gameMode: 'creative' });
    ann.give('diamond');
    forbid(round);
    expect([dropOne(ann), itemsOf(ann), world.entities]).toEqual([false, ['1 diamond'], []]);
  });
});

it.each([
  [{ blockDrops: true }, 'stone', 'wooden_pickaxe', ['1 minecraft:cobblestone']],
  [{ blockDrops: true }, 'stone', 'stick', []],
  [{ blockDrops: true }, 'diamond_ore', 'stone_pickaxe', []],
  [{ blockDrops: true }, 'lapis_ore', 'iron_pickaxe', ['4 minecraft:lapis_lazuli']],
  [{ blockDrops: true }, 'clay', 'stick', ['4 minecraft:clay_ball']],
  [{ blockDrops: true }, 'red_wool', 'stick', ['1 minecraft:red_wool']],
  [{ blockDrops: true }, 'red_bed', 'stick', ['1 minecraft:red_bed']],
  [{ blockDrops: true }, 'glass', 'stick', []],
  [{ blockDrops: true, gameMode: 'creative' }, 'red_wool', 'stick', []],
  [{ blockDrops: false }, 'red_wool', 'stick', []],
  [{}, 'red_wool', 'stick', []],
])('with %j, %s that is broken with a %s drops %j', async (config, block, tool, expected) => {
  const { ann, world } = await range({ allowBlockBreak: true, ...config });
  world.setBlock(at(96, 65, 0), block);
  ann.give(tool);
  expect(await ann.breakBlock(at(96, 65, 0))).toBe(true);
  expect(world.droppedItems.map(({ count, type }) => `${count} ${type}`)).toEqual(expected);
});
