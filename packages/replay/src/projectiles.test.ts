import { eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { definePlugin } from 'arenakit';
import oitc, { brain } from 'arenakit/oitc';
import { expect, it } from 'vitest';

const KIT = ['bow', 'crossbow', 'trident', 'snowball', 'ender_pearl', 'fishing_rod', 'diamond'];

const armoury = definePlugin({
  name: 'Armoury',
  config: { minPlayers: 2, preparationTime: 0, playingTime: 20, overrideDeath: true },
  setup(mg) {
    const min = { x: 40, y: 64, z: -10 };
    const max = { x: 60, y: 80, z: 10 };
    mg.world('world').fill(min, { ...max, y: 64 }, 'stone');
    mg.defineArena('hall', { world: 'world', x: 50.5, y: 65, z: 0.5 }, min, max);
    mg.on('player:joined', ({ player }) => {
      for (const item of [...KIT, { type: 'arrow', count: 2 }]) player.give(item);
    });
  },
});

it('replays every kind of shot, throw, drop and pickup exactly', async () => {
  const { server, ann, bob, recordings } = await record({ plugins: [armoury] });
  await server.advance({ ticks: 7 });
  for (const player of [ann, bob]) await player.command('/armoury join');
  await ann.moveTo({ x: 50.5, y: 65, z: 0.5, yaw: 1.5, pitch: 4 });
  await bob.moveTo({ x: 50.5, y: 65, z: 4 });
  for (const slot of [0, 1, 1, 2, 3, 5, 5]) {
    await ann.hold(slot);
    await ann.useItem();
    await server.advance({ ticks: 26 });
    ann.client.release();
  }
  await ann.drop(6);
  await server.advance({ ticks: 45 });
  await bob.moveTo(server.world('world').entities[0].location);
  await ann.hold(4);
  await ann.useItem();
  await server.advance({ seconds: 20 });

  const [recording] = await recordings();
  const count = (name) => eventsNamed(recording, name).length;
  expect(['projectile:launch', 'projectile:hit', 'item:dropped'].map(count)).toEqual([6, 6, 1]);
  expect(count('item:picked-up')).toBeGreaterThan(0);
  await verifyReplay(recording, armoury);
});

it('replays rounds of One in the Chamber', async () => {
  const game = { ...oitc, config: { ...oitc.config, preparationTime: 2, playingTime: 20 } };
  const { server, recordings } = await record({ plugins: [game] });
  for (const n of [1, 2, 3, 4]) server.addBot('OITC', { name: `Bot${n}`, brain });
  await server.advance({ seconds: 70 });
  const all = await recordings();
  expect(eventsNamed(all[1], 'projectile:hit').length).toBeGreaterThan(3);
  for (const recording of all) await verifyReplay(recording, game);
});
