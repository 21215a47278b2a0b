import { eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { definePlugin, Stage } from 'arenakit';
import { entities } from 'arenakit/entities';
import { expect, it } from 'vitest';

const HORDE = ['zombie', 'spider', 'skeleton', 'creeper', 'silverfish', 'zombie'];

const siege = definePlugin({
  name: 'Siege',
  config: { minPlayers: 2, preparationTime: 0, playingTime: 8, overrideDeath: true, pvp: false },
  setup(mg) {
    const min = { x: 40, y: 64, z: -10 };
    const max = { x: 60, y: 80, z: 10 };
    mg.world('world').fill(min, { ...max, y: 64 }, 'stone');
    mg.world('world').fill({ x: 50, y: 65, z: -4 }, { x: 50, y: 67, z: 4 }, 'stone');
    mg.defineArena('hall', { world: 'world', x: 45.5, y: 65, z: 0.5 }, min, max);
    const { spawn } = mg.use(entities);
    mg.on('entity:interacted', ({ player }) => player.give('iron_sword'));
    mg.during(Stage.PLAYING, (round) => {
      spawn(round, 'villager', { x: 44.5, y: 65, z: 0.5 }, { still: true });
      spawn(round, 'wolf', { x: 46.5, y: 65, z: 0.5 }, { owner: round.players[0] });
      for (const type of HORDE) spawn(round, type, { x: 55.5, y: 65, z: round.random.int(-5, 5) });
    });
  },
});

it('replays two rounds in which bots click and fight mobs', async () => {
  const { server, recordings } = await record({ plugins: [siege] });
  const brain = (bot, me) => {
    const keeper = server.world('world').entities.find(({ still }) => still);
    if (keeper && !me.body.heldItem) bot.interact(keeper);
    bot.fight(bot.nearestMob(me));
  };
  for (const name of ['Robo', 'Tin']) server.addBot('Siege', { name, brain });
  await server.advance({ seconds: 19 });

  const played = (await recordings()).slice(0, 2);
  expect(played).toHaveLength(2);
  for (const recording of played) {
    const blows = eventsNamed(recording, 'entity:damaged').filter(
      ({ cause }) => cause === 'attack',
    );
    expect(new Set(blows.map(({ attacker }) => attacker))).toEqual(new Set(['Robo', 'Tin']));
    expect(eventsNamed(recording, 'entity:died').length).toBeGreaterThan(1);
    expect(eventsNamed(recording, 'entity:interacted')).toHaveLength(2);
    await verifyReplay(recording, siege);
  }
});
