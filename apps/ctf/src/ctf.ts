import { definePlugin, Stage } from 'arenakit';
import {
  bestScore,
  firstTo,
  kits,
  lastStanding,
  lives,
  queue,
  rewards,
  scores,
  stats,
  teams,
  tournaments,
  victory,
} from 'arenakit/match';
import { messagesOf, sidebars, titles } from 'arenakit/ui';
import { playFlags } from './flags.js';
import { kitsFor } from './kits.js';
import { locales } from './locales.js';
import { buildMap, LEADER_SIGNS } from './map.js';
import { sidebarOf } from './sidebar.js';

/**
 * Capture the flag, for two teams. The first team to capture three flags wins.
 *
 * @example
 * ```ts
 * import ctf, { brain } from 'arenakit/ctf';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const server = await createTestServer({ plugins: [ctf] });
 * for (const name of ['Ann', 'Bob']) server.addBot('CTF', { name, brain });
 * await server.advance({ seconds: 60 });
 * ```
 */
export default definePlugin({
  name: 'CTF',
  locales,
  config: {
    minPlayers: 2,
    maxPlayers: 12,
    preparationTime: 10,
    playingTime: 300,
    minPlayingTime: 20,
    overrideDeath: true,
    damageBeforePlay: false,
    teamDamage: false,
    rejoinTime: 60,
  },
  stages: { suddenDeath: { phase: Stage.PLAYING, duration: 60 } },
  playerState: { carrying: false },

  setup(mg) {
    const t = messagesOf(mg);
    buildMap(mg);

    const gameTeams = mg.use(teams).define({
      red: { name: t('team.red'), color: 'red' },
      blue: { name: t('team.blue'), color: 'blue' },
    });
    mg.use(kits).define(kitsFor(t));
    mg.use(lives).define({ respawnDelay: 5 });
    mg.use(victory).when(firstTo(3), lastStanding(), bestScore({ overtime: 'suddenDeath' }));
    mg.use(rewards).define({ win: [{ type: 'emerald', count: 3 }], draw: ['emerald'] });
    mg.use(queue).setCopies(8);
    mg.use(tournaments);

    const gameStats = mg
      .use(stats)
      .define({ captures: t('stat.captures'), kills: t('stat.kills') });
    for (const { location, ...sign } of LEADER_SIGNS) gameStats.addSign(location, sign);

    mg.on('player:joined', ({ round, player }) => {
      mg.use(sidebars).show(player, () => sidebarOf(mg, round, gameTeams), { every: 0.5 });
    });

    mg.during(Stage.PREPARING, (round, scope) => mg.use(titles).countdown(round, { scope }));

    mg.during(Stage.PLAYING, (round, stage) => {
      round.broadcast('go');
      playFlags(round, stage);
      stage.on('flag:taken', ({ player }) => round.broadcast('taken', { name: player.name }));
      stage.on('flag:lost', ({ player }) => round.broadcast('lost', { name: player.name }));
      stage.on('flag:captured', ({ player }) => {
        round.broadcast('captured', { name: player.name });
        mg.use(scores).add(player);
        gameStats.add(player, 'captures');
      });
      stage.on('player:died', ({ killer }) => killer && gameStats.add(killer, 'kills'));
    });

    mg.during('suddenDeath', (round) => {
      mg.use(titles).show(round, t('suddenDeath'), { subtitle: t('nextWins') });
    });

    mg.on('round:ended', ({ round, winners: [winner] }) => {
      const team = winner && gameTeams.of(winner);
      round.broadcast(team ? `won.${team.id}` : 'draw');
    });
  },
});
