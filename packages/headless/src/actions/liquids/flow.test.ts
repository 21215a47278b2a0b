import { describe, expect, it } from 'vitest';
import { at, openYard, stateIn } from '../yard.fixture.js';

const MIDDLE = at(0, 65, 0);

/** Draws a row of blocks: `.` is air, `S` a source, and a digit the level of a flow. */
function rowIn(state, { from = 0, to = 9, y = 65, z = 0 } = {}) {
  return Array.from({ length: to - from + 1 }, (_, i) => {
    const found = state(at(from + i, y, z));
    if (found === 'air') return '.';
    return /^(water|lava)$/.test(found) ? 'S' : (/level=(\d)/.exec(found)?.[1] ?? '#');
  }).join('');
}

describe('a liquid on a floor', () => {
  it.each([
    ['water', 5, 'S1........', 'S1234567..'],
    ['lava', 30, 'S2........', 'S246......'],
  ])(
    '%s moves one block every %d ticks, and drains without its source',
    async (liquid, delay, first, last) => {
      const { round, state, ticks } = await openYard();
      round.world.setBlock(MIDDLE, liquid);
      await ticks(delay - 1);
      expect(rowIn(state)).toBe('S.........');
      await ticks(1);
      expect(rowIn(state)).toBe(first);
      await ticks(delay * 8);
      expect(rowIn(state)).toBe(last);
      round.world.setBlock(MIDDLE, 'air');
      await ticks(delay * 9);
      expect(rowIn(state)).toBe('..........');
    },
  );

  it.each([
    ['water', 5, '.S1'],
    ['water', 6, '1S1'],
    ['lava', 3, '.S2'],
    ['lava', 4, '2S2'],
  ])('%s with a hole %d blocks away spreads as %s', async (liquid, distance, expected) => {
    const { round, state, ticks } = await openYard({ blocks: [[at(distance, 64, 0), 'air']] });
    round.world.setBlock(MIDDLE, liquid);
    await ticks(30);
    expect(rowIn(state, { from: -1, to: 1 })).toBe(expected);
  });

  it('falls from a source in the air and from its four sides, and spreads where it lands', async () => {
    const { round, state, ticks } = await openYard();
    round.world.setBlock(at(0, 67, 0), 'water');
    await ticks(60);
    expect([66, 65].map((y) => rowIn(state, { y }))).toEqual(['88........', '881234567.']);
  });

  it.each([
    ['water', 'SSS'],
    ['lava', 'S2S'],
  ])('%s between two sources becomes %s', async (liquid, expected) => {
    const { round, state, ticks } = await openYard();
    for (const x of [0, 2]) round.world.setBlock(at(x, 65, 0), liquid);
    await ticks(60);
    expect(rowIn(state, { to: 2 })).toBe(expected);
  });

  it('washes away grass and torches, but not signs, ladders or plates', async () => {
    const names = [
      'short_grass',
      'torch',
      'red_carpet',
      'oak_sign',
      'ladder',
      'oak_pressure_plate',
    ];
    const places = [
      at(1, 65, 0),
      at(2, 65, 0),
      at(3, 65, 0),
      at(-1, 65, 0),
      at(0, 65, 2),
      at(0, 65, -1),
    ];
    const { round, state, ticks } = await openYard({
      blocks: places.map((place, i) => [place, names[i]]),
    });
    round.world.setBlock(MIDDLE, 'water');
    await ticks(20);
    expect(places.map(state)).toEqual([
      'water[level=1]',
      'water[level=2]',
      'water[level=3]',
      ...names.slice(3),
    ]);
  });

  it('leaves a waterlogged stair only through its open sides', async () => {
    const { round, state, ticks } = await openYard();
    round.world.setBlock(MIDDLE, 'oak_stairs[facing=west,waterlogged=true]');
    await ticks(5);
    expect(rowIn(state, { from: -1, to: 1 })).toBe('.#1');
  });

  it('stays still in a map until a neighbour changes', async () => {
    const { ann, state, ticks } = await openYard({
      blocks: [
        [MIDDLE, 'water'],
        [at(1, 65, 0), 'dirt'],
      ],
    });
    await ticks(10);
    expect(rowIn(state, { from: -1, to: 1 })).toBe('.S#');
    await ann.breakBlock(at(1, 65, 0));
    await ticks(5);
    expect(rowIn(state, { from: -1, to: 1 })).toBe('1S1');
  });
});

describe('water and lava', () => {
  it.each([
    ['obsidian', at(2, 65, 0), 'lava', at(2, 65, 0)],
    ['cobblestone', at(2, 65, 0), 'lava[level=2]', at(2, 65, 0)],
    ['stone', at(0, 66, 0), 'lava', MIDDLE],
  ])('make %s', async (rock, lavaAt, lava, rockAt) => {
    const { round, state, ticks } = await openYard();
    round.world.setBlock(lavaAt, lava);
    round.world.setBlock(MIDDLE, 'water');
    await ticks(30);
    expect(state(rockAt)).toBe(rock);
  });

  it('make cobblestone again and again in a generator', async () => {
    const { round, ann, state, ticks } = await openYard();
    round.world.fill(at(-2, 65, -1), at(4, 65, 1), 'glass');
    round.world.fill(at(0, 65, 0), at(3, 65, 0), 'air');
    round.world.fill(at(1, 63, -1), at(1, 63, 1), 'glass');
    round.world.setBlock(at(1, 64, 0), 'air');
    round.world.setBlock(at(0, 65, 0), 'water');
    round.world.setBlock(at(3, 65, 0), 'lava');
    for (let turn = 0; turn < 3; turn++) {
      await ticks(30);
      expect(state(at(2, 65, 0))).toBe('cobblestone');
      await ann.breakBlock(at(2, 65, 0));
    }
  });
});

describe('a flow', () => {
  it('stops at the sides and the bottom of the bounds', async () => {
    const { round, state, ticks } = await openYard({ blocks: [[at(-5, 64, 0), 'air']] });
    round.world.setBlock(at(9, 65, 0), 'water');
    round.world.setBlock(at(-5, 64, 0), 'water');
    await ticks(40);
    expect(rowIn(state, { from: 8, to: 12 })).toBe('1S1..');
    expect([60, 59].map((y) => rowIn(state, { from: -5, to: -3, y }))).toEqual(['8..', '...']);
  });

  it.each([
    ['without allowBlockFlow', { config: { allowBlockFlow: false } }, 0],
    ['in an arena without bounds', { arena: 'field' }, 0],
    ['outside the arena', {}, 12],
  ])('does not start %s', async (_, options, x) => {
    const { round, state, ticks } = await openYard(options);
    round.world.setBlock(at(x, 65, 0), 'water');
    await ticks(20);
    expect(rowIn(state, { from: x - 2, to: x + 2 })).toBe('..S..');
  });

  it.each(['end', 'crash', 'restart'])(
    "is undone by a round's %s, and does not go on",
    async (how) => {
      const blocks = [
        [MIDDLE, 'water'],
        [at(1, 65, 0), 'dirt'],
      ];
      const { server, ann, ticks, end } = await openYard({ blocks });
      await ann.breakBlock(at(1, 65, 0));
      await ticks(14);
      expect(stateIn(server, at(2, 65, 0))).toBe('water[level=2]');
      // This change leaves an update waiting for the map's own water.
      await ann.placeBlock(at(0, 66, 0), 'dirt');
      const next = how === 'end' ? (await end(), server) : await server[how]();
      const mg = next.minigame('Game');
      await mg.join(await next.connect('Bob'), 'yard');
      await next.advance({ ticks: 40 });
      expect(mg.getMGPlayer('Bob')).toBeDefined();
      expect(rowIn((position) => stateIn(next, position), { from: -2, to: 3 })).toBe('..S#..');
    },
  );

  it('changes only so many blocks in one tick', async () => {
    const { server, round, state, ticks } = await openYard();
    for (const y of [68, 71, 74]) round.world.fill(at(-10, y, -10), at(10, y, 10), 'water');
    const changes = [];
    server.host.changes.on('block', () => changes.push(server.host.ticks));
    await ticks(7);
    const perTick = [...new Set(changes)].map((tick) => changes.filter((t) => t === tick).length);
    expect(perTick).toEqual([500, 500, 323]);
    expect(state(at(10, 73, 10))).toBe('water[level=8]');
  });
});
