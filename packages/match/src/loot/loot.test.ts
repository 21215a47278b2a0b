import { createRandom } from '@arenakit/base';
import { scene } from '@arenakit/test-support/match-game';
import { loot } from 'arenakit/match';
import { describe, expect, it } from 'vitest';

const at = (x: number) => ({ x, y: 65, z: 3 });
const [SINGLE, BARREL, LEFT, RIGHT, EMPTY] = [95, 97, 99, 100, 103].map(at);
const TABLE = {
  rolls: [3, 6],
  always: ['bread'],
  entries: [
    { item: 'iron_sword', unique: true, weight: 50 },
    { item: 'arrow', count: [4, 12], weight: 3 },
    { item: 'apple' },
  ],
};

async function island(seed = 1) {
  const config = { allowBlockPlace: true, allowBlockBreak: true };
  const game = await scene((mg) => mg.use(loot).define(TABLE), { config, server: { seed } });
  const world = game.server.world('world');
  world.setBlock(SINGLE, 'chest[facing=west]');
  world.setBlock(BARREL, 'barrel');
  world.setBlock(LEFT, 'chest[facing=north,type=left]');
  world.setBlock(RIGHT, 'chest[facing=north,type=right]');
  await game.play(2);
  const slotsAt = (position) => world.getBlock(position).data?.items;
  return { ...game, table: game.made, ann: game.players[0], world, slotsAt };
}

describe('a loot table', () => {
  it('draws by weight, within its ranges', async () => {
    const { table } = await island();
    const random = createRandom('loot');
    const chests = Array.from({ length: 300 }, () => table.roll(random));
    const named = (items, name) => items.filter(({ type }) => type === `minecraft:${name}`);
    expect(new Set(chests.map(({ length }) => length))).toEqual(new Set([4, 5, 6, 7]));
    expect(Math.max(...chests.map((items) => named(items, 'iron_sword').length))).toBe(1);
    const arrows = named(chests.flat(), 'arrow').map(({ count }) => count);
    expect([Math.min(...arrows), Math.max(...arrows)]).toEqual([4, 12]);
    expect(arrows.length / named(chests.flat(), 'apple').length).toBeCloseTo(3, 0);
  });

  it('fills the same slots for the same seed, and others for another', async () => {
    const filled = [];
    for (const seed of [1, 1, 2]) {
      const { table, round, slotsAt } = await island(seed);
      table.fill(round, [SINGLE, BARREL]);
      filled.push([SINGLE, BARREL].map(slotsAt));
    }
    expect(filled[0]).toEqual(filled[1]);
    expect(filled[0]).not.toEqual(filled[2]);
  });

  it('refills chests that still stand, and the rollback empties them', async () => {
    const { server, table, round, ann, world, slotsAt } = await island();
    table.fill(round, [SINGLE, BARREL], { refillEvery: 2 });
    const first = slotsAt(SINGLE);
    await ann.breakBlock(BARREL);
    const events = server.recordEvents();
    await server.advance({ seconds: 2 });
    expect(slotsAt(SINGLE)).not.toEqual(first);
    const names = events.map(({ event }) => event).filter((name) => name.startsWith('loot'));
    expect(names).toEqual(['loot:filled', 'loot:refilled']);
    round.end();
    await server.advance({ seconds: 3 });
    expect(world.getBlock(SINGLE)).toEqual({ state: 'minecraft:chest[facing=west]' });
  });

  it('leaves no loot after a crash', async () => {
    const { server, table, round } = await island();
    table.fill(round, [SINGLE]);
    const next = await server.crash();
    await next.advance({ seconds: 1 });
    expect(next.world('world').getBlock(SINGLE)).toEqual({ state: 'minecraft:chest[facing=west]' });
  });

  it("fills a chest once when it is opened or broken, but not a player's own", async () => {
    const { server, table, round, ann, world, slotsAt } = await island();
    table.fillWhenOpened(round, { refillEvery: 2 });
    await ann.placeBlock(EMPTY, 'chest');
    for (const position of [EMPTY, RIGHT]) await ann.clickBlock(position);
    expect([EMPTY, SINGLE, LEFT, RIGHT].map((it) => slotsAt(it)?.length)).toEqual([
      undefined,
      undefined,
      27,
      27,
    ]);
    world.setBlock(LEFT, 'chest[facing=north,type=left]');
    await ann.clickBlock(LEFT);
    expect(slotsAt(LEFT)).toBeUndefined();
    await server.advance({ seconds: 2 });
    await ann.clickBlock(LEFT);
    expect(slotsAt(LEFT)).toHaveLength(27);
    await ann.breakBlock(BARREL);
    expect(world.droppedItems).toContainEqual({ type: 'minecraft:bread', count: 1 });
  });

  it('refuses a wrong table, and fills nothing if one position is wrong', async () => {
    const { mg, table, round, slotsAt } = await island();
    expect(() => table.fill(round, [SINGLE, EMPTY])).toThrow('is minecraft:air, not a chest');
    expect(slotsAt(SINGLE)).toBeUndefined();
    const define = (changed) => () => mg.use(loot).define({ ...TABLE, ...changed });
    expect(define({ rolls: 27 })).toThrow('The loot of Game: rolls');
    expect(define({ rolls: [5, 2] })).toThrow('The loot of Game: rolls');
    expect(define({ entries: [{ item: 'swrd' }] })).toThrow(/The loot of Game: .*swrd/);
  });
});

it('refills no chest after the last player has left the waiting round', async () => {
  const { server, round, join, players, made } = await scene((mg) => mg.use(loot).define(TABLE));
  server.world('world').setBlock(BARREL, 'barrel');
  const [member] = await join(players[0]);
  made.fill(round, [BARREL], { refillEvery: 1 });
  member.removeFromRound();
  await server.advance({ seconds: 3 });
  expect(server.world('world').getBlock(BARREL).data?.items).toBeUndefined();
});
