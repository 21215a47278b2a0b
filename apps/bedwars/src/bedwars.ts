import { definePlugin, Stage } from 'arenakit';
import { entities } from 'arenakit/entities';
import { generators, kits, lastStanding, lives, rewards, teams, victory } from 'arenakit/match';
import { facing, messagesOf, sidebars, titles } from 'arenakit/ui';
import { destroyBed, hasBed } from './beds.js';
import { limitBuilding } from './building.js';
import { layoutOf, TEAMS } from './layout.js';
import { locales } from './locales.js';
import { buildMap } from './map.js';
import { CURRENCIES, defineShops, STARTING_KIT } from './shops.js';
import { sidebarOf } from './sidebar.js';
import { enableWeapons } from './weapons.js';

/**
 * BedWars, for up to four teams. A player respawns while their team's bed stands, and the last team
 * wins.
 *
 * @example
 * ```ts
 * import bedwars, { brain } from 'arenakit/bedwars';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const server = await createTestServer({ plugins: [bedwars] });
 * for (const name of ['Ann', 'Bob']) server.addBot('BedWars', { name, brain });
 * await server.advance({ seconds: 120 });
 * ```
 */
export default definePlugin({
  name: 'BedWars',
  needs: ['entities', 'mobs', 'explosions', 'floating-text', 'border'],
  locales,
  config: {
    minPlayers: 2,
    maxPlayers: 16,
    preparationTime: 10,
    playingTime: 600,
    minPlayingTime: 60,
    rejoinTime: 60,
    overrideDeath: true,
    damageBeforePlay: false,
    teamDamage: false,
    allowBlockPlace: true,
    allowBlockBreak: true,
    allowExplosions: true,
    blockDrops: true,
    throwFireCharges: true,
    fireballPower: 2,
  },
  settings: { secondsPerItem: { iron: 0.75, gold: 4, diamond: 15, emerald: 30 } },
  stages: {
    playing: { next: 'suddenDeath' },
    suddenDeath: { phase: Stage.PLAYING, duration: 180 },
  },

  setup(mg) {
    const t = messagesOf(mg);
    const { spawn, setBorder } = mg.use(entities);
    const { start: generate } = mg.use(generators);
    const shops = defineShops(mg);
    const gameLives = mg.use(lives).define({ respawnDelay: 5 });
    const gameTeams = mg.use(teams).define({
      red: { name: t('team.red'), color: 'red' },
      blue: { name: t('team.blue'), color: 'blue' },
      green: { name: t('team.green'), color: 'green' },
      yellow: { name: t('team.yellow'), color: 'yellow' },
    });
    mg.use(kits).define({ start: STARTING_KIT });
    mg.use(victory).when(lastStanding());
    mg.use(rewards).define({ win: [{ type: 'emerald', count: 3 }] });
    buildMap(mg);
    limitBuilding(mg);
    enableWeapons(mg);

    mg.on('player:joined', ({ round, player }) => {
      mg.use(sidebars).show(player, () => sidebarOf(mg, round, gameTeams, gameLives), {
        every: 0.5,
      });
    });
    mg.during(Stage.PREPARING, (round, scope) => mg.use(titles).countdown(round, { scope }));

    mg.during(Stage.PLAYING, (round, scope) => {
      const { bases, diamonds, emeralds } = layoutOf(round.arena);
      const { iron, gold, diamond, emerald } = mg.settings.secondsPerItem;
      round.broadcast('go');

      function removeUnusedBeds(): void {
        for (const team of TEAMS) {
          if (gameTeams.members(round, team).length === 0) destroyBed(round, team);
        }
      }
      removeUnusedBeds();
      scope.on('player:left', removeUnusedBeds);

      for (const team of TEAMS) {
        const base = bases[team];
        // Each level of the forge adds half of the first speed.
        const speed = (): number => 1 + shops.upgrades.teamLevel(round, team, 'forge') / 2;
        const at = base.generator;
        generate(round, at, { item: 'iron_ingot', every: () => iron / speed(), cap: 48, scope });
        generate(round, at, { item: 'gold_ingot', every: () => gold / speed(), cap: 16, scope });

        for (const id of ['items', 'upgrades'] as const) {
          spawn(round, 'villager', facing(base[id], base.generator), {
            name: t(`shop.${id}`),
            still: true,
            onClick: ({ player }) => shops[id].open(player),
            scope,
          });
        }
      }
      for (const at of diamonds) {
        generate(round, at, { item: 'diamond', every: diamond, cap: 4, countdown: t('diamonds') });
      }
      for (const at of emeralds) {
        generate(round, at, { item: 'emerald', every: emerald, cap: 4, countdown: t('emeralds') });
      }
    });

    mg.on('bed:destroyed', ({ round, team, player }) => {
      if (!player) return;
      round.broadcast(`bed.${team}`, { name: player.name });
      mg.use(titles).show(gameTeams.members(round, team), t('bedLost'), {
        subtitle: t('lastLife'),
      });
      mg.use(titles).sound(round, 'entity.ender_dragon.growl');
    });

    // Without a bed, a player is on their last life. `lives` takes it after this listener.
    mg.on('player:died', ({ round, player }) => {
      const team = gameTeams.of(player);
      if (team && !hasBed(round, team.id)) gameLives.set(player, 1);
    });

    mg.on('player:died', ({ round, player, killer }) => {
      if (!killer?.inRound) return round.broadcast('died', { name: player.name });
      round.broadcast('killed', { name: player.name, killer: killer.name });
      for (const item of player.body.inventory) {
        if (item && CURRENCIES.includes(item.type)) killer.give(item);
      }
    });
    mg.on('player:eliminated', ({ round, player }) =>
      round.broadcast('out', { name: player.name }),
    );

    mg.during('suddenDeath', (round, scope) => {
      for (const team of TEAMS) destroyBed(round, team);
      setBorder(round, { scope }).resize(12, { seconds: 120 });
      mg.use(titles).show(round, t('suddenDeath'), { subtitle: t('noBeds') });
    });

    mg.on('round:ended', ({ round, winners: [winner] }) => {
      const team = winner && gameTeams.of(winner);
      round.broadcast(team ? `won.${team.id}` : 'draw');
    });
  },
});
