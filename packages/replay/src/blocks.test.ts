import { eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { definePlugin } from 'arenakit';
import { expect, it } from 'vitest';

const at = (x, y, z) => ({ x, y, z });

const workshop = definePlugin({
  name: 'Workshop',
  config: {
    minPlayers: 1,
    preparationTime: 0,
    playingTime: 6,
    allowBlockPlace: true,
    allowBlockBreak: true,
    allowBlockFlow: true,
  },
  setup(mg) {
    const world = mg.world('world');
    world.fill(at(40, 64, -10), at(60, 64, 10), 'stone');
    world.setBlock(at(45, 65, 0), 'oak_button');
    world.setBlock(at(45, 65, 2), 'lever');
    world.setBlock(at(45, 65, 4), 'stone_pressure_plate');
    world.setBlock(at(56, 65, 0), 'lava');
    mg.defineArena(
      'hall',
      { world: 'world', ...at(50.5, 65, 0.5) },
      at(40, 64, -10),
      at(60, 80, 10),
    );
    mg.on('player:joined', ({ player }) =>
      ['water_bucket', 'oak_fence'].forEach((item) => player.give(item)),
    );
    mg.on('round:tick', ({ round }) => {
      const row = [53, 54, 55, 56].map((x) => round.world.getBlock(at(x, 65, 0)).state);
      round.emit('row:seen', { row });
    });
  },
});

it('replays switches, buckets, flows and joined blocks exactly', async () => {
  const { server, ann, recordings } = await record({ plugins: [workshop] });
  await server.advance({ ticks: 7 });
  await ann.command('/workshop join');
  await ann.clickBlock(at(45, 65, 0));
  await ann.clickBlock(at(45, 65, 2));
  await ann.lookAt(at(52.5, 65, 0.5));
  await ann.useItem();
  await server.advance({ ticks: 13 });
  await ann.placeItem(at(45, 64, -3), { slot: 1 });
  await ann.moveTo(at(45.5, 65, 4.5));
  await ann.moveTo(at(43.5, 65, 4.5));
  await server.advance({ seconds: 7 });

  const [recording] = await recordings();
  const names = ['button:released', 'lever:pulled', 'plate:released', 'block:placed'];
  expect(names.map((name) => eventsNamed(recording, name).length)).toEqual([1, 1, 1, 2]);
  expect(JSON.stringify(eventsNamed(recording, 'row:seen'))).toContain('obsidian');
  await verifyReplay(recording, workshop);
});
