// The plugin that every folder here was written with. It stands for users' programs, so it must go
// on compiling and playing as it is. It builds nothing, so that all blocks come from what was stored.
import { definePlugin, Stage, type Feature, type Minigame } from 'arenakit';
import { data, keys } from 'arenakit/data';
import { stats } from 'arenakit/match';
import * as z from 'zod/mini';

const count = z.object({ count: z._default(z.int(), 0) });

const open = (mg: Minigame) => ({
  finds: mg.use(data).collection('finds', {
    key: keys.tuple(keys.string, keys.integer),
    schema: z.object({ by: z.string() }),
  }),
  visits: mg.use(data).attachment('visits', { schema: count }),
  plays: mg.use(data).attachment('plays', { schema: count, to: 'arena' }),
});

/** A feature, so that a test can get at what the plugin has opened. */
export const ledger: Feature<ReturnType<typeof open>> = { name: 'ledger', install: () => open };

export default definePlugin({
  name: 'Vault',
  version: '1.0.0',
  config: {
    minPlayers: 2,
    preparationTime: 1,
    playingTime: 30,
    rejoinTime: 5,
    allowBlockBreak: true,
    allowBlockPlace: true,
  },
  settings: { prize: 1 },
  locales: { en: { found: '{{name}} found gold.' }, de: { found: '{{name}} fand Gold.' } },
  state: { finds: 0 },

  setup(mg) {
    const tally = mg.use(stats).define({ gold: 'Gold' });
    const { finds, visits, plays } = mg.use(ledger);
    mg.defineArena('field', { world: 'world', x: 12.5, y: 65, z: 12.5 });

    mg.on('player:joined', ({ player }) => visits.update(player, (draft) => draft.count++));
    mg.on('round:started', ({ round }) => plays.update(round.arena, (draft) => draft.count++));

    mg.during(Stage.PLAYING, (round, stage) => {
      for (const player of round.alivePlayers) player.give('iron_pickaxe');
      round.random.pick(round.alivePlayers).give('torch');
      stage.on('block:broken', ({ player, block, position }) => {
        if (block.state !== 'minecraft:gold_block') return;
        round.update((draft) => draft.finds++);
        tally.add(player, 'gold');
        void finds.save([round.arena.id, position.x], { by: player.name });
        round.broadcast('found', { name: player.name });
        if (round.state.finds === 2) round.end({ winners: [player] });
      });
    });

    mg.on('round:ended', ({ winners }) => {
      for (const winner of winners) winner.reward({ type: 'emerald', count: mg.settings.prize });
    });
  },
});
