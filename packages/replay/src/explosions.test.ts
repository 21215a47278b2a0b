import { eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { definePlugin } from 'arenakit';
import { expect, it } from 'vitest';

const quarry = definePlugin({
  name: 'Quarry',
  config: {
    minPlayers: 2,
    preparationTime: 0,
    playingTime: 8,
    overrideDeath: true,
    allowExplosions: true,
    allowBlockIgnite: true,
    throwFireCharges: true,
    blockDrops: true,
  },
  setup(mg) {
    const min = { x: 40, y: 62, z: -10 };
    const max = { x: 60, y: 80, z: 10 };
    const world = mg.world('world');
    world.fill(min, { ...max, y: 64 }, 'stone');
    world.fill({ x: 54, y: 65, z: 0 }, { x: 55, y: 66, z: 1 }, 'tnt');
    world.fill({ x: 54, y: 67, z: 0 }, { x: 55, y: 69, z: 1 }, 'sand');
    mg.defineArena('pit', { world: 'world', x: 50.5, y: 65, z: 0.5 }, min, max);
    mg.on('player:joined', ({ player }) => {
      for (const item of ['flint_and_steel', 'fire_charge']) player.give(item);
    });
  },
});

it('replays a chain of TNT, falling sand, a fire and a returned fireball, in two plays', async () => {
  const { server, ann, bob, recordings } = await record({ plugins: [quarry] });
  for (let play = 0; play < 2; play++) {
    await server.advance({ ticks: 7 });
    for (const player of [ann, bob]) await player.command('/quarry join');
    await ann.moveTo({ x: 45.5, y: 65, z: 0.5, yaw: 0, pitch: 0 });
    await bob.moveTo({ x: 45.5, y: 65, z: 6.5, yaw: 180, pitch: 0 });
    await ann.clickBlock({ x: 54, y: 65, z: 0 });
    await ann.clickBlock({ x: 42, y: 64, z: 0 });
    await ann.hold(1);
    await ann.useItem();
    await server.advance({ ticks: 3 });
    await bob.useItem({ button: 'left' });
    await server.advance({ seconds: 9 });
  }
  const all = await recordings();
  expect(all).toHaveLength(2);
  for (const recording of all) {
    const count = (name) => eventsNamed(recording, name).length;
    expect(['block:ignite', 'projectile:launch', 'block:explode'].map(count)).toEqual([2, 2, 9]);
    await verifyReplay(recording, quarry);
  }
});
