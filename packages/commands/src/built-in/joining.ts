import {
  InvalidLocationError,
  Stage,
  type Arena,
  type JoinRefusal,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import { arg } from '../arguments/arg.js';
import type { Call } from '../call.js';
import type { PluginCommands } from '../plugin-commands.js';
import { Refusal } from '../refusal.js';
import { isPlayable } from './checklist.js';

/** Another arena would refuse them just the same. */
const PERSONAL: readonly JoinRefusal[] = ['present', 'offline', 'dead', 'save-failed'];

/** Creates it if need be. Undefined, with the reason in the log, if the arena cannot have one. */
export function tryRound(mg: Minigame, arena: Arena): Round | undefined {
  try {
    return mg.getRound(arena) ?? mg.createRound(arena);
  } catch (error) {
    if (!(error instanceof InvalidLocationError)) throw error;
    mg.log.error(error.message);
    return undefined;
  }
}

export function roundIn(mg: Minigame, arena: Arena): Round {
  const round = tryRound(mg, arena);
  if (!round) throw new Refusal('arenakit.join.unavailable');
  return round;
}

function fullestFirst(mg: Minigame): Arena[] {
  const count = (arena: Arena): number => mg.getRound(arena)?.alivePlayers.length ?? 0;
  return mg.arenas.filter(isPlayable).sort((a, b) => count(b) - count(a));
}

/** The round itself is the judge of who may join, so each is asked in turn. */
async function joinFullest({ mg, refuse }: Call, player: Player): Promise<void> {
  if (mg.arenas.length === 0) refuse('arenakit.round.no-arenas');
  for (const arena of fullestFirst(mg)) {
    const round = mg.getArena(arena.id) && tryRound(mg, arena);
    const onlyToWatch = round?.phase === Stage.PLAYING && round.config.get('spectateOnJoin');
    if (!round || onlyToWatch) continue;
    const result = await round.addPlayer(player);
    if (result.ok) return;
    if (PERSONAL.includes(result.reason)) refuse(`arenakit.join.${result.reason}`);
  }
  refuse(mg.getMGPlayer(player) ? 'arenakit.join.present' : 'arenakit.round.none-open');
}

function busiestArena({ mg, refuse }: Call): Arena {
  const inPhase = (phase: Stage): Arena | undefined =>
    fullestFirst(mg).find((arena) => mg.getRound(arena)?.phase === phase);
  return (
    inPhase(Stage.PLAYING) ?? inPhase(Stage.PREPARING) ?? refuse('arenakit.round.none-running')
  );
}

export function addJoinCommands(commands: PluginCommands): void {
  commands.add('join', {
    description: 'arenakit.help.join',
    playerOnly: true,
    args: { arena: arg.arena().optional() },
    run(call) {
      const { mg, player, args } = call;
      if (args.arena) return mg.join(player, roundIn(mg, args.arena).id);
      return commands.bareJoin ? commands.bareJoin(player) : joinFullest(call, player);
    },
  });

  commands.add('leave', {
    description: 'arenakit.help.leave',
    playerOnly: true,
    run({ mg, player, reply, refuse }) {
      const member = mg.getMGPlayer(player) ?? refuse('arenakit.round.not-in', { game: mg.name });
      reply(member.removeFromRound() ? 'arenakit.round.left' : 'arenakit.round.kept');
    },
  });

  commands.add('spectate', {
    description: 'arenakit.help.spectate',
    playerOnly: true,
    args: { arena: arg.arena().optional() },
    run(call) {
      const { mg, player, args } = call;
      return mg.join(player, roundIn(mg, args.arena ?? busiestArena(call)).id, { spectate: true });
    },
  });
}
