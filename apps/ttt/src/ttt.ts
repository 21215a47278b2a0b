import { definePlugin, Stage, type Minigame, type Round } from 'arenakit';
import { rewards } from 'arenakit/match';
import { messagesOf, nameColors, sidebars, titles } from 'arenakit/ui';
import { playBodies } from './bodies.js';
import { defineKarma } from './karma.js';
import { locales } from './locales.js';
import { buildMap } from './map.js';
import { Roles } from './roles.js';
import { defineScanner } from './scanner.js';
import { sidebarInPlay, sidebarBeforePlay } from './sidebar.js';
import { defineWeapons } from './weapons.js';

function announceRoles(mg: Minigame, round: Round, roles: Roles): void {
  const t = messagesOf(mg);
  for (const player of round.alivePlayers) {
    const role = roles.of(player);
    player.send(`goal.${role}`);
    mg.use(titles).show(player, t(`role.${role}`));
  }
  round.once('round:ended', ({ winners: [winner] }) => {
    const names = roles.players('traitors').map(({ name }) => name);
    round.broadcast(winner ? `won.${roles.sideOf(winner)}` : 'draw');
    round.broadcast('traitors', { count: names.length, names: names.join(', ') });
  });
}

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

  setup(mg) {
    buildMap(mg);
    const weapons = defineWeapons(mg);
    const scanner = defineScanner(mg);
    const karma = defineKarma(mg);
    mg.use(rewards).define({ win: [{ type: 'emerald', count: 2 }] });

    mg.on('player:joined', ({ player }) => {
      mg.use(sidebars).show(player, () => sidebarBeforePlay(mg, player, karma.of(player)));
    });
    mg.during(Stage.PREPARING, (round, scope) => mg.use(titles).countdown(round, { scope }));

    mg.during(Stage.PLAYING, (round, stage) => {
      const roles = new Roles(round);
      announceRoles(mg, round, roles);
      for (const player of round.alivePlayers) {
        weapons.give(player);
        if (roles.of(player) === 'detective') scanner.give(player);
      }
      const karmaAtStart = karma.play(round, stage, roles);
      playBodies(mg, round, stage, roles);

      // A death is not announced. The living learn of it when they find the body.
      stage.on('player:died', ({ player }) => {
        player.setSpectating(true);
        player.send('dead');
      });
      stage.on('round:tick', () => roles.lastSide() && round.end());
      stage.on('round:end', (event) => {
        const side = roles.lastSide() ?? (event.timeUp ? 'innocents' : undefined);
        if (side) event.winners = round.players.filter((player) => roles.sideOf(player) === side);
      });

      const options = { scope: stage };
      mg.use(sidebars).show(round, (me) => sidebarInPlay(mg, me, roles, karmaAtStart), options);
      mg.use(nameColors).show(round, (player, me) => roles.colorOf(player, me), options);
    });
  },
});
