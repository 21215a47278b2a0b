import { directory, Stage, type Arena, type Minigame, type RoundEntry } from '@arenakit/core';
import { entryOf } from '@arenakit/core/internal';
import { results } from '@arenakit/match';
import { literal } from '@arenakit/text';
import { quote } from '../arguments/reader.js';
import type { Call } from '../call.js';
import type { PluginCommands } from '../plugin-commands.js';
import { usageRefusal } from '../refusal.js';
import { getOrCreateRound } from './joining.js';
import { arenaOrCopy, copiesIn, roundsInUse } from './round-names.js';

const MAX_LISTED = 100;

/** Returns the arena that the sender is playing in, or else the game's only arena. */
function defaultArena({ mg, player }: Call): Arena {
  const only = mg.arenas.length === 1 ? mg.arenas[0] : undefined;
  const arena = (player && mg.getMGPlayer(player)?.round.arena) ?? only;
  if (!arena) throw usageRefusal('arenakit.command.missing', { name: 'arena' });
  return arena;
}

/** Lists this server's copies under their ids, which the other commands accept. */
const copyEntries = (mg: Minigame): RoundEntry[] =>
  copiesIn(mg).map(({ id, arena }) => ({ ...entryOf(mg, arena), name: id }));

export function addRoundCommands(commands: PluginCommands): void {
  commands.add('list', {
    description: 'arenakit.help.list',
    run({ mg, sender, reply }) {
      const entries = [...mg.use(directory).list(), ...copyEntries(mg)];
      if (entries.length === 0) reply('arenakit.round.no-arenas');
      for (const { id, name, phase, players, limit } of entries.slice(0, MAX_LISTED)) {
        const join = `/${commands.name} join ${quote(id)}`;
        reply('arenakit.round.entry', {
          arena: literal(name, { click: { action: 'suggest_command', value: join } }),
          stage: mg.locale.format(`arenakit.stage.${phase}`, undefined, sender.locale),
          players: `${players}/${limit > 0 ? limit : '∞'}`,
        });
      }
      const number = entries.length - MAX_LISTED;
      if (number > 0) reply('arenakit.round.more', { number });
    },
  });

  commands.add('start', {
    description: 'arenakit.help.start',
    permission: 'round.start',
    args: { arena: arenaOrCopy().optional() },
    run(call) {
      const round = getOrCreateRound(call.mg, call.args.arena ?? defaultArena(call));
      const values = { arena: round.arena.displayName };
      if (round.stage !== Stage.WAITING) call.refuse('arenakit.round.not-waiting', values);
      let started = false;
      const stopListening = round.once('stage:changed', () => (started = true));
      round.start();
      stopListening();
      call.reply(started ? 'arenakit.round.started' : 'arenakit.round.not-started', values);
    },
  });

  commands.add('stop', {
    description: 'arenakit.help.stop',
    permission: 'round.stop',
    args: { arena: arenaOrCopy().optional() },
    run(call) {
      const arena = call.args.arena ?? defaultArena(call);
      const rounds = roundsInUse(call.mg, arena);
      const [round = call.refuse('arenakit.round.idle', { arena: arena.displayName })] = rounds;
      if (rounds.length > 1) {
        call.refuse('arenakit.round.which-copy', { ids: rounds.map(({ id }) => id).join(', ') });
      }
      const values = { arena: round.arena.template ? round.id : arena.displayName };
      call.mg.use(results).abandon(round);
      const ended = round.destroyed || round.phase === Stage.RESETTING;
      call.reply(ended ? 'arenakit.round.stopped' : 'arenakit.round.not-stopped', values);
    },
  });
}
