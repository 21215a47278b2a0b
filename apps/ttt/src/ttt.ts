import { definePlugin, Stage } from 'arenakit';
import { rewards, victory } from 'arenakit/match';
import { messagesOf, sidebars, titles } from 'arenakit/ui';
import { enableBodies } from './bodies.js';
import { enableKarma } from './karma.js';
import { locales } from './locales.js';
import { buildMap } from './map.js';
import { defineRoles } from './roles.js';
import { defineScanner } from './scanner.js';
import { sidebarOf } from './sidebar.js';
import { defineWeapons } from './weapons.js';

/**
 * Trouble in Terrorist Town: a few secret traitors try to kill everyone else. The innocents win if
 * they kill the traitors first, or if they survive until the time is up.
 *
 * @example
 * ```ts
 * import { createTestServer } from 'arenakit/testing';
 * import ttt, { brain } from 'arenakit/ttt';
 *
 * const server = await createTestServer({ plugins: [ttt] });
 * for (const name of ['Ann', 'Bob', 'Cy', 'Di']) server.addBot('TTT', { name, brain });
 * await server.advance({ seconds: 60 });
 * ```
 */
export default definePlugin({
  name: 'TTT',
  needs: ['entities', 'mobs', 'hiding', 'chat', 'name-color', 'compass'],
  locales,
  config: {
    minPlayers: 3,
    maxPlayers: 12,
    preparationTime: 15,
    playingTime: 240,
    minPlayingTime: 20,
    gameMode: 'adventure',
    overrideDeath: true,
    damageBeforePlay: false,
    regeneration: false,
    itemDrops: false,
    // The tab list marks a player in spectator mode, so it would show who is dead.
    vanillaSpectating: false,
  },
  playerState: { karma: 0 },

  setup(mg) {
    const t = messagesOf(mg);
    const roles = defineRoles(mg);
    const weapons = defineWeapons(mg);
    const scanner = defineScanner(mg);
    buildMap(mg);
    enableKarma(mg, roles);
    enableBodies(mg, roles);
    mg.use(victory).when(roles.lastSide({ onTimeUp: 'innocents' }));
    mg.use(rewards).define({ win: [{ type: 'emerald', count: 2 }] });

    mg.on('player:joined', ({ player }) => {
      mg.use(sidebars).show(player, () => sidebarOf(mg, player, roles), { every: 0.5 });
    });
    mg.during(Stage.PREPARING, (round, scope) => mg.use(titles).countdown(round, { scope }));

    mg.on('round:started', ({ round }) => {
      for (const player of round.alivePlayers) {
        const role = roles.of(player) ?? 'innocent';
        player.send(`goal.${role}`);
        mg.use(titles).show(player, t(`role.${role}`));
        weapons.give(player);
        if (role === 'detective') scanner.give(player);
      }
    });

    mg.on('round:ended', ({ round, winners: [winner] }) => {
      const traitors = roles.members(round, 'traitors');
      const names = traitors.map(({ name, vanished }) => (vanished ? '???' : name));
      if (names.length === 0) return;
      const side = winner && roles.sideOf(winner);
      round.broadcast(side ? `won.${side}` : 'draw');
      round.broadcast('traitors', { count: names.length, names: names.join(', ') });
    });
  },
});
