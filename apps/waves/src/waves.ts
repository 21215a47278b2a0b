import { definePlugin, Stage, type MGPlayer } from 'arenakit';
import { kits, lives, results, rewards, stats } from 'arenakit/match';
import { messagesOf, sidebars, titles } from 'arenakit/ui';
import { kitsFor } from './kits.js';
import { locales } from './locales.js';
import { buildMap } from './map.js';
import { WAVES } from './monsters.js';
import { sidebarOf } from './sidebar.js';
import { sendWave } from './wave.js';

const REST_SECONDS = 5;

/**
 * Waves: the players fight together against growing waves of monsters, and then a boss. A
 * player who dies comes back when the others have cleared the wave.
 *
 * @example
 * ```ts
 * import { createTestServer } from 'arenakit/testing';
 * import waves, { brain } from 'arenakit/waves';
 *
 * const server = await createTestServer({ plugins: [waves] });
 * for (const name of ['Ann', 'Bob']) server.addBot('Waves', { name, brain });
 * await server.advance({ seconds: 60 });
 * ```
 */
export default definePlugin({
  name: 'Waves',
  needs: ['entities', 'mobs', 'particles'],
  locales,
  config: {
    minPlayers: 1,
    maxPlayers: 6,
    preparationTime: 15,
    playingTime: 600,
    minPlayingTime: 30,
    gameMode: 'adventure',
    pvp: false,
    overrideDeath: true,
    damageBeforePlay: false,
    itemDrops: false,
  },
  state: { wave: 0, monstersLeft: 0 },
  playerState: { kills: 0 },

  setup(mg) {
    const t = messagesOf(mg);
    buildMap(mg);
    const gameKits = mg.use(kits).define(kitsFor(t));
    const gameLives = mg.use(lives).define({ lives: 1 });
    const gameStats = mg.use(stats).define({ kills: t('stat.kills') });
    mg.use(rewards).define({ win: [{ type: 'emerald', count: 5 }] });
    // The players use the first spawn. The monsters come from the others.
    mg.extensions.spawning.register(() => 0);

    mg.on('player:joined', ({ round, player }) => {
      mg.use(sidebars).show(player, () => sidebarOf(mg, round), { every: 0.5 });
    });
    mg.during(Stage.PREPARING, (round, scope) => mg.use(titles).countdown(round, { scope }));

    mg.during(Stage.PLAYING, (round, stage) => {
      const isFighter = (player: MGPlayer): boolean =>
        mg.use(results).contestants(round).includes(player);

      function startNextWave(): void {
        const wave = WAVES[round.state.wave];
        if (!wave) return round.end({ winners: round.players.filter(isFighter) });
        // The dead come back, and everyone gets full health and a new kit.
        for (const player of round.players.filter(isFighter)) {
          gameLives.set(player, 1);
          gameKits.equip(player);
          player.body.setHealth(player.maxHealth);
        }
        round.update((draft) => draft.wave++);
        round.broadcast('coming', { wave: round.state.wave, seconds: REST_SECONDS });
        stage.delay(REST_SECONDS, () => sendWave(mg, round, stage.child(), wave));
      }

      function loseIfAllAreDown(): void {
        if (round.alivePlayers.length === 0) mg.use(results).defeat(round);
      }

      stage.on('wave:cleared', startNextWave);
      stage.on('entity:died', ({ killer }) => {
        if (!killer?.inRound) return;
        killer.update((draft) => draft.kills++);
        gameStats.add(killer, 'kills');
      });
      stage.on('player:eliminated', ({ player }) => round.broadcast('down', { name: player.name }));
      // The check waits one tick, because the last monster may die together with the last player.
      stage.on('player:spectating', () => stage.delay(0, loseIfAllAreDown));
      stage.on('player:left', () => stage.delay(0, loseIfAllAreDown));
      startNextWave();
    });

    mg.on('round:ended', ({ round, winners }) => {
      const { wave } = round.state;
      if (wave > 0) round.broadcast(winners.length > 0 ? 'won' : 'lost', { wave });
    });
  },
});
