import { describe, expect, it } from 'vitest';
import { ABOVE, at, FLOOR, itemsOf, open, OUTSIDE, SPAWN, spot, stateAt } from '../game.fixture.js';

const building = { config: { allowBlockBreak: true, allowBlockPlace: true } };

describe("a round's players", () => {
  it.each([true, false])(
    'can neither break nor place by default, with rollback %s',
    async (rollback) => {
      const { join } = await open({ config: { rollback } });
      const [ann] = await join('Ann');
      expect([await ann.breakBlock(FLOOR), await ann.placeBlock(ABOVE, 'dirt')]).toEqual([
        false,
        false,
      ]);
    },
  );

  it('can where it is allowed and not cancelled, but never outside the bounds', async () => {
    const { server, round, join } = await open(building);
    const [ann] = await join('Ann');
    const events = server.recordEvents();
    expect([await ann.breakBlock(OUTSIDE), await ann.placeBlock(at(111, 65, 0), 'dirt')]).toEqual([
      false,
      false,
    ]);
    expect(await ann.placeBlock(at(100, 80, 0), 'oak_door')).toBe(false);
    round.once('block:break', ({ cancel }) => cancel());
    expect([await ann.breakBlock(FLOOR), await ann.breakBlock(FLOOR)]).toEqual([false, true]);
    await ann.placeBlock(ABOVE, 'dirt');
    expect(events.map(({ event, block }) => `${event} ${block.state.slice(10)}`)).toEqual([
      'block:break stone',
      'block:break stone',
      'block:broken stone',
      'block:place dirt',
      'block:placed dirt',
    ]);
  });

  it('do not finish a placement during which the round ended', async () => {
    const { server, world, round } = await open(building);
    const ann = await server.connect('Ann');
    ann.give('diamond_block');
    (await round.addPlayer(ann)).player.give('dirt');
    round.on('block:place', () => round.end());
    ann.client.placeBlock(ABOVE, 'dirt', { fromSlot: 0 });
    expect([stateAt(world, ABOVE), itemsOf(ann)]).toEqual(['air', ['1 diamond_block']]);
  });
});

describe('an outsider', () => {
  it('can build in an idle arena, but not from the first join until it is restored', async () => {
    const { server, world, round, join } = await open(building);
    const owner = await server.connect('Owner');
    world.setBlock(at(95, 65, 0), 'oak_trapdoor');
    const tryAll = async (z) => [
      await owner.placeBlock(at(97, 65, z), 'dirt'),
      await owner.breakBlock(at(97, 64, z)),
      await owner.clickBlock(at(95, 65, 0)),
      await owner.writeSign(at(98, 65, z), ['hi']),
    ];
    expect(await tryAll(0)).toEqual([true, true, true, true]);
    await join('Ann');
    expect(await tryAll(1)).toEqual([false, false, false, false]);
    expect(await owner.breakBlock(OUTSIDE)).toBe(true);
    round.end();
    expect(await tryAll(1)).toEqual([false, false, false, false]);
    await server.advance({ ticks: 1 });
    expect(await tryAll(1)).toEqual([true, true, true, true]);
    expect(stateAt(world, at(97, 65, 0))).toBe('dirt');
  });

  it('can build again once everyone has left a waiting round', async () => {
    const { server, world, round, join } = await open(building);
    const [ann] = await join('Ann');
    await ann.breakBlock(FLOOR);
    round.removePlayer(ann);
    await server.advance({ ticks: 1 });
    expect([stateAt(world, FLOOR), await ann.placeBlock(ABOVE, 'dirt')]).toEqual(['stone', true]);
  });
});

describe("the world's own changes", () => {
  it.each([
    ['burn', 'allowBlockBurn', false],
    ['fade', 'allowBlockFade', false],
    ['grow', 'allowBlockGrow', false],
    ['ignite', 'allowBlockIgnite', false],
    ['flow', 'allowBlockFlow', false],
    ['spread', 'allowBlockSpread', false],
    ['explosion', 'allowExplosions', false],
    ['hanging-break', 'allowHangingBreak', false],
    ['item-frame-damage', 'allowItemFrameDamage', false],
    ['entity-target', 'allowEntityTargeting', false],
    ['physics', 'allowBlockPhysics', true],
    ['piston', 'allowPistons', true],
    ['mob-spawn', 'allowMobSpawning', true],
  ])('by %s follow %s, which is %s by default', async (cause, key, byDefault) => {
    const { server, world, round, join } = await open();
    const change = (position) => world.change({ cause, position, block: 'water' });
    expect(change(ABOVE)).toBe(true);
    await join('Ann');
    expect(change(FLOOR)).toBe(byDefault);
    round.config.set({ [key]: !byDefault });
    expect([change(FLOOR), change(OUTSIDE)]).toEqual([!byDefault, true]);
    round.end();
    await server.advance({ ticks: 1 });
    expect([FLOOR, ABOVE, OUTSIDE].map((p) => stateAt(world, p))).toEqual([
      'stone',
      'water',
      'water',
    ]);
  });

  it('do not cross the edge of an arena in use', async () => {
    const { world, join } = await open({ config: { allowBlockFlow: true } });
    await join('Ann');
    const flow = (source, position) =>
      world.change({ cause: 'flow', source, position, block: 'water' });
    const edge = at(110, 64, 0);
    expect([flow(edge, OUTSIDE), flow(OUTSIDE, edge), flow(FLOOR, edge)]).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('wait until the arena is recoverable', async () => {
    const { server, world, round } = await open();
    const push = () => world.change({ cause: 'piston', position: FLOOR, block: 'air' });
    round.start();
    expect(push()).toBe(false);
    await server.advance({ ticks: 1 });
    expect(push()).toBe(true);
  });
});

describe("a round's items and everyone's own", () => {
  it('are not picked up by the other side', async () => {
    const { server, world, round, join } = await open();
    const out = await server.connect('Out');
    const [ann, member] = await join('Ann');
    out.give('diamond');
    member.give('stick');
    // Both look down, so that they throw the items at their own feet.
    await ann.moveTo({ ...SPAWN, pitch: 90 });
    await out.moveTo({ ...SPAWN, pitch: 90 });
    await Promise.all([out.drop(), ann.drop()]);
    await out.moveTo(at(105, 65, 5));
    await server.advance({ seconds: 3 });
    expect([itemsOf(ann), itemsOf(out)]).toEqual([['1 stick'], []]);
    await ann.drop();
    await ann.moveTo(at(95, 65, 5));
    await out.moveTo(SPAWN);
    await server.advance({ seconds: 3 });
    round.end();
    await server.advance({ seconds: 1 });
    expect([itemsOf(out), world.droppedItems]).toEqual([['1 diamond'], []]);
  });

  it('do not meet in a chest', async () => {
    const { server, world, mg, join } = await open();
    const inside = ABOVE;
    const outside = at(0, 65, 3);
    for (const position of [inside, outside]) world.setBlock(position, 'chest');
    mg.defineArena('open', spot(0, 65, 0));
    const out = await server.connect('Out');
    const [ann] = await join('Ann');
    const [bob, bobIn] = await join('Bob', { round: mg.createRound('open') });
    const uses = (player, position) => player.client.swapWithContainer(position, 0, 0);
    expect([uses(ann, inside), uses(ann, outside), uses(out, inside), uses(bob, inside)]).toEqual([
      true,
      false,
      false,
      false,
    ]);
    bobIn.give('stick');
    expect([uses(out, outside), uses(bob, outside), uses(out, outside)]).toEqual([
      true,
      true,
      false,
    ]);
  });
});
