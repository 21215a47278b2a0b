import { definePlugin, Stage } from 'arenakit';
import { entities } from 'arenakit/entities';
import { bestScore, firstTo, kits, lastStanding, lives, scores, victory } from 'arenakit/match';
import { sidebars, titles } from 'arenakit/ui';
import { locales } from './locales.js';
import { buildMap } from './map.js';
import { sidebarOf } from './sidebar.js';

const KILLS_TO_WIN = 10;

/**
 * One in the Chamber: each life starts with one arrow. One arrow kills, and a kill earns an arrow.
 *
 * @example
 * ```ts
 * import oitc, { brain } from 'arenakit/oitc';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const server = await createTestServer({ plugins: [oitc] });
 * for (const name of ['Ann', 'Bob']) server.addBot('OITC', { name, brain });
 * await server.advance({ seconds: 60 });
 * ```
 */
export default definePlugin({
  name: 'OITC',
  locales,
  config: {
    minPlayers: 2,
    maxPlayers: 8,
    preparationTime: 10,
    minPlayingTime: 20,
    gameMode: 'adventure',
    overrideDeath: true,
    damageBeforePlay: false,
    itemDrops: false,
  },

  setup(mg) {
    buildMap(mg);
    // On a host that reports no projectiles, this logs a warning.
    mg.use(entities);
    mg.use(kits).define({ archer: { items: ['bow', 'wooden_sword', 'arrow'] } });
    mg.use(lives).define();
    mg.use(victory).when(firstTo(KILLS_TO_WIN), lastStanding(), bestScore());

    mg.on('player:joined', ({ round, player }) => {
      mg.use(sidebars).show(player, () => sidebarOf(mg, round), { every: 0.5 });
    });
    mg.during(Stage.PREPARING, (round, scope) => mg.use(titles).countdown(round, { scope }));

    mg.during(Stage.PLAYING, (round, stage) => {
      round.broadcast('go', { kills: KILLS_TO_WIN });
      // An arrow that misses is lost.
      stage.on('projectile:hit', ({ projectile, victim }) => victim ?? projectile.remove());
      stage.on('player:damage', (event) => {
        if (event.cause === 'projectile') event.amount = event.player.maxHealth;
      });
      stage.on('player:died', ({ player, killer, cause }) => {
        if (!killer?.inRound) return;
        const names = { name: player.name, killer: killer.name };
        round.broadcast(cause === 'projectile' ? 'shot' : 'beaten', names);
        killer.give('arrow');
        mg.use(scores).add(killer);
      });
    });

    mg.on('round:ended', ({ round, winners: [winner] }) => {
      if (winner) round.broadcast('won', { name: winner.name });
      else round.broadcast('draw');
    });
  },
});
