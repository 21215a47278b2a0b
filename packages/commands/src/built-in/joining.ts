import {
  directory,
  InvalidLocationError,
  Stage,
  type Arena,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { queue } from '@arenakit/matchmaking';
import { Argument } from '../arguments/argument.js';
import { nameAmong } from '../arguments/names.js';
import type { Call } from '../call.js';
import type { PluginCommands } from '../plugin-commands.js';
import { CommandRefusal } from '../refusal.js';
import { arenaOrCopy, roundsInUse } from './round-names.js';

/**
 * Returns the arena's round, and creates it if necessary. If the arena cannot have a round, this
 * logs the reason and refuses the command.
 */
export function getOrCreateRound(mg: Minigame, arena: Arena): Round {
  try {
    return mg.getRound(arena) ?? mg.createRound(arena);
  } catch (error) {
    if (!(error instanceof InvalidLocationError)) throw error;
    mg.log.error(error.message);
    throw new CommandRefusal('arenakit.join.unavailable');
  }
}

function busiestOf(rounds: readonly Round[]): Round | undefined {
  const fullest = [...rounds].sort((a, b) => b.alivePlayers.length - a.alivePlayers.length);
  const inPhase = (wanted: Stage): Round | undefined =>
    fullest.find(({ phase }) => phase === wanted);
  return inPhase(Stage.PLAYING) ?? inPhase(Stage.PREPARING);
}

function roundToWatch({ mg, refuse }: Call, arena: Arena | undefined): Round {
  if (arena) return busiestOf(roundsInUse(mg, arena)) ?? getOrCreateRound(mg, arena);
  return busiestOf(mg.rounds) ?? refuse('arenakit.round.none-running');
}

/**
 * Takes an arena on this server or on another. A name such as `pit@b` is accepted even if that
 * server is offline, so that the join can tell the player why it failed.
 */
export const anyArena = (): Argument<string> =>
  new Argument(
    nameAmong({
      find(name, { mg }) {
        if (mg.getRound(name)) return name;
        const entry = mg.use(directory).find(name);
        return entry && (entry.phase !== 'offline' || name.includes('@')) ? name : undefined;
      },
      all: ({ mg }) => [
        ...new Set(
          mg
            .use(directory)
            .list()
            .flatMap(({ round, id }) => [round, id]),
        ),
      ],
      unknown: 'arenakit.command.no-arena',
    }),
  );

export function addJoinCommands(commands: PluginCommands): void {
  commands.add('join', {
    description: 'arenakit.help.join',
    playerOnly: true,
    args: { arena: anyArena().optional() },
    run: ({ mg, player, args: { arena } }) => mg.use(queue).join(player, arena),
  });

  commands.add('leave', {
    description: 'arenakit.help.leave',
    playerOnly: true,
    run({ mg, player, reply, refuse }) {
      // A player who watches a round while they wait leaves the round first, and keeps their place.
      const member = mg.getMGPlayer(player);
      if (member) reply(member.removeFromRound() ? 'arenakit.round.left' : 'arenakit.round.kept');
      else if (mg.use(queue).leave(player)) reply('arenakit.queue.left');
      else refuse('arenakit.round.not-in', { game: mg.name });
    },
  });

  commands.add('spectate', {
    description: 'arenakit.help.spectate',
    playerOnly: true,
    args: { arena: arenaOrCopy().optional() },
    run(call) {
      const { mg, player, args } = call;
      return mg.join(player, roundToWatch(call, args.arena).id, { spectate: true });
    },
  });
}
