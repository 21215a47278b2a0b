import { definePlugin, Stage } from 'arenakit';
import { messagesOf, sidebars, titles } from 'arenakit/ui';
import { locales } from './locales.js';
import { buildMap, FLOOR, LOBBY_SIGNS, PIT } from './map.js';
import { defineShovel } from './shovel.js';
import { playerCount, sidebarOf } from './sidebar.js';

/**
 * Spleef: players dig the snow from under each other, and the last player standing wins.
 *
 * @example
 * ```ts
 * import spleef, { brain } from 'arenakit/spleef';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const server = await createTestServer({ plugins: [spleef] });
 * for (const name of ['Ann', 'Bob']) server.addBot('Spleef', { name, brain });
 * await server.advance({ seconds: 60 });
 * ```
 */
export default definePlugin({
  name: 'Spleef',
  locales,
  config: {
    minPlayers: 2,
    maxPlayers: 8,
    preparationTime: 10,
    playingTime: 180,
    minPlayingTime: 5,
    allowBlockBreak: true,
    damage: false,
    damageBeforePlay: false,
  },
  // `until` is checked at the end of each tick, so two players who fall together draw.
  stages: { playing: { until: (round) => round.alivePlayers.length <= 1 } },

  setup(mg) {
    buildMap(mg.world(PIT.world));
    const [firstSpawn, ...otherSpawns] = PIT.spawns;
    const pit = mg.defineArena('Pit', firstSpawn, PIT.min, PIT.max);
    for (const spawn of otherSpawns) pit.addSpawn(spawn);
    for (const { location, ...sign } of LOBBY_SIGNS) mg.lobby.addSign(location, sign);

    const t = messagesOf(mg);
    const shovel = defineShovel(mg);

    mg.on('player:joined', ({ round, player }) => {
      mg.use(sidebars).show(player, () => sidebarOf(round, t), { every: 0.5 });
      const values = { name: player.name, count: playerCount(round) };
      round.broadcast(player.spectating ? 'watching' : 'joined', values);
    });

    mg.on('block:break', ({ round, block, cancel }) => {
      if (round.stage !== Stage.PLAYING || block.state !== FLOOR) cancel();
    });

    mg.on('player:border', ({ round, player, side }) => {
      if (side !== 'bottom') return;
      if (round.stage === Stage.PLAYING) {
        player.setSpectating(true);
        round.broadcast('fell', { name: player.name });
      }
      player.spawnIn();
    });

    mg.during(Stage.PREPARING, (round, stage) => {
      const announce = (): void => {
        const count = round.remainingTime ?? 0;
        if (count <= 3 || count % 5 === 0) round.broadcast('countdown', { count });
      };
      announce();
      stage.on('round:tick', announce);
      mg.use(titles).countdown(round, { scope: stage });
    });

    mg.during(Stage.PLAYING, (round, stage) => {
      for (const player of round.alivePlayers) shovel.give(player);
      round.broadcast('go');
      mg.use(titles).show(round, t('go'), { fadeIn: 0, stay: 1 });
      stage.on('round:end', (event) => {
        if (round.alivePlayers.length === 1) event.winners = round.alivePlayers;
      });
    });

    mg.on('round:ended', ({ round, winners: [winner] }) => {
      if (winner) round.broadcast('won', { name: winner.name });
      else round.broadcast('draw');
    });
  },
});
