import { describe, expect, it } from 'vitest';
import { at, MAX, range } from './range.fixture.js';

const SPOT = at(105.5, 65, 5.5);
const BLOCK = at(105, 65, 5);
/** An item floats a tenth of a block below the surface, and a source is eight ninths high. */
const floatingIn = (y) => expect.closeTo(y + 8 / 9 - 0.1, 6);

describe('an item in a liquid', () => {
  it('floats up, rests at the surface, and follows the water up and down', async () => {
    const { round, world, drop, ticks } = await range();
    world.fill(BLOCK, at(105, 66, 5), 'water');
    const gem = drop(round, SPOT, 'diamond');
    await ticks(2);
    expect(gem.location.y).toBeCloseTo(65 + 0.0005 + 0.00099, 8);
    await ticks(130);
    expect([gem.location.y, gem.state]).toEqual([floatingIn(66), 'resting']);
    world.setBlock(at(105, 67, 5), 'water');
    await ticks(100);
    expect([gem.location.y, gem.state]).toEqual([floatingIn(67), 'resting']);
    world.fill(BLOCK, at(105, 67, 5), 'air');
    await ticks(20);
    expect([gem.location.y, gem.state]).toEqual([65, 'resting']);
  });

  it.each([0, 3, 7])('falls into water of level %d, comes up, and merges', async (level) => {
    const { round, world, drop, of, ticks } = await range();
    world.setBlock(BLOCK, `water[level=${level}]`);
    for (const y of [66, 69]) drop(round, { ...SPOT, y }, 'diamond');
    await ticks(120);
    const y = floatingIn(65 - level / 9);
    expect(of(round)).toMatchObject([{ item: { count: 2 }, location: { y }, state: 'resting' }]);
  });

  it('rests below a ceiling until the ceiling goes', async () => {
    const { round, world, drop, ticks } = await range();
    world.setBlock(BLOCK, 'water');
    world.setBlock(at(105, 66, 5), 'stone');
    const gem = drop(round, SPOT, 'diamond');
    await ticks(80);
    expect([gem.location.y, gem.state]).toEqual([65.75, 'resting']);
    world.setBlock(at(105, 66, 5), 'air');
    await ticks(20);
    expect(gem.location.y).toEqual(floatingIn(65));
  });

  it("rests at the arena's top if the water goes higher", async () => {
    const { round, world, drop, ticks } = await range();
    world.fill(at(105, MAX.y, 5), at(105, MAX.y + 3, 5), 'water');
    const gem = drop(round, { ...SPOT, y: MAX.y }, 'diamond');
    await ticks(100);
    expect([Math.floor(gem.location.y), gem.state]).toEqual([MAX.y, 'resting']);
  });

  it.each([
    ['water', 0.99],
    ['lava', 0.95],
  ])('is slowed by %s', async (liquid, share) => {
    const { round, world, drop, ticks } = await range();
    world.setBlock(BLOCK, liquid);
    const ingot = drop(round, SPOT, 'netherite_ingot', { velocity: at(0.1, 0, 0) });
    await ticks(1);
    expect(ingot.velocity.x).toBeCloseTo(0.1 * share * 0.98, 8);
  });
});

describe('an item on a special floor', () => {
  it('bounces on slime, and comes to rest', async () => {
    const { round, world, drop, ticks } = await range();
    world.setBlock(at(105, 64, 5), 'slime_block');
    const gem = drop(round, { ...SPOT, y: 65.1 }, 'diamond', { velocity: at(0, -0.46, 0) });
    await ticks(2);
    expect(gem.location.y).toBeCloseTo(65 + 0.5 * 0.8 * 0.98 - 0.04, 8);
    await ticks(100);
    expect([gem.location.y, gem.state]).toEqual([65, 'resting']);
  });

  it.each([
    ['stone', 0.6],
    ['slime_block', 0.8 * 0.4],
    ['ice', 0.98],
    ['blue_ice', 0.989],
  ])('slides on %s', async (floor, slipperiness) => {
    const { round, world, drop, ticks } = await range();
    world.fill(at(101, 64, 5), at(106, 64, 5), floor);
    const gem = drop(round, SPOT, 'diamond', { velocity: at(-0.1, 0, 0) });
    await ticks(130);
    expect(gem.state).toBe('resting');
    expect(Math.abs(SPOT.x - gem.location.x - 0.1 / (1 - slipperiness * 0.98))).toBeLessThan(0.1);
  });
});

describe('lava and fire', () => {
  it.each([
    ['lava', 2],
    ['fire', 5],
    ['soul_fire', 3],
  ])("%s burns a round's resting item in %d ticks", async (block, count) => {
    const { round, world, drop, ticks } = await range();
    const gem = drop(round, SPOT, 'diamond');
    await ticks(5);
    world.setBlock(BLOCK, block);
    await ticks(count - 1);
    expect(gem.present).toBe(true);
    await ticks(1);
    expect(gem.present).toBe(false);
  });

  it('burn an item that lands in them, unless it is netherite', async () => {
    const { round, world, drop, of, ticks } = await range();
    world.setBlock(BLOCK, 'fire');
    const fireproof = ['netherite_sword', 'ancient_debris'];
    for (const type of [...fireproof, 'stick', 'netherite_upgrade_smithing_template']) {
      drop(round, { ...SPOT, y: 66.5 }, type, { velocity: at(0, -2, 0) });
    }
    await ticks(10);
    expect(of(round).map(({ item, state }) => [item.type, state])).toEqual(
      fireproof.map((type) => [`minecraft:${type}`, 'resting']),
    );
  });

  it('never burn an item from outside the rounds', async () => {
    const { server, world, ticks } = await range();
    const cy = await server.connect('Cy');
    world.fill(at(1, 65, 1), at(5, 65, 5), 'lava');
    world.fill(at(1, 64, 1), at(5, 64, 5), 'stone');
    cy.teleport({ ...at(3.5, 65, 3.5), pitch: 90 });
    cy.give('diamond');
    await cy.drop();
    cy.teleport(at(-5, 65, 0));
    await ticks(150);
    expect(world.entities).toMatchObject([{ location: { y: floatingIn(65) }, state: 'resting' }]);
  });
});

it.each([
  ['arrow', 0.6],
  ['trident', 0.99],
  ['snowball', 0.8],
  ['egg', 0.8],
  ['ender_pearl', 0.8],
  ['fishing_bobber', 0.3],
])('water slows the projectile %s to %d of its speed', async (type, share) => {
  const { world, launch, annMember, ticks } = await range();
  world.fill(at(96, 66, 0), at(98, 66, 0), 'water');
  const projectile = launch(annMember, type, { speed: 1 });
  await ticks(1);
  expect(projectile.velocity.x).toBeCloseTo(share, 6);
});
