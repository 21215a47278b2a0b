import { eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { definePlugin, Stage } from 'arenakit';
import { entities } from 'arenakit/entities';
import { expect, it } from 'vitest';

const at = (x, y, z) => ({ world: 'world', x, y, z });

const storm = definePlugin({
  name: 'Storm',
  config: { minPlayers: 2, preparationTime: 0, playingTime: 5, overrideDeath: true },
  setup(mg) {
    mg.world('world').fill(at(40, 64, -10), at(60, 64, 10), 'stone');
    mg.defineArena('hall', at(45.5, 65, 0.5), at(40, 64, -10), at(60, 80, 10));
    mg.lobby.addNpc(at(2.5, 65, 0.5), { arena: 'hall' });
    const { spawn, showText, setBorder } = mg.use(entities);
    mg.during(Stage.PLAYING, (round, stage) => {
      showText(round, at(50, 67, 0), (locale) => locale);
      setBorder(round, { damage: 14 }).resize(0, { seconds: 3 });
      stage.on('player:died', ({ player }) => {
        spawn(round, 'player', player.location, { lying: true, spectatorClicks: true });
        if (player.name === 'Ann') player.setSpectating(true);
      });
    });
  },
});

it('replays a round with a join NPC, a border, and a body that a spectator clicks', async () => {
  const { server, ann, bob, recordings } = await record({ plugins: [storm] });
  const find = (type) => server.world('world').entities.find((one) => one.type.endsWith(type));
  await server.advance({ ticks: 7 });
  await ann.interact(find('villager'));
  await bob.interact(find('villager'));
  await server.advance({ seconds: 4 });
  await ann.interact(find('player'));
  await server.advance({ seconds: 2 });

  const [recording] = await recordings();
  expect(eventsNamed(recording, 'player:died')[0]).toMatchObject({ cause: 'border' });
  expect(eventsNamed(recording, 'entity:interacted')).toMatchObject([{ player: 'Ann' }]);
  await verifyReplay(recording, storm);
});
