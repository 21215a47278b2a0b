import { Stage, type Arena, type Minigame, type MGPlayer, type Round } from '@arenakit/core';
import { concat, literal, parse, toPlain, truncate, type Text } from '@arenakit/text';
import type { LobbySign } from './sign.js';

const NAMES_PER_SIGN = 4;
const LONGEST_NAME = 16;
const WARNING_SECONDS = 60;

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;

function listed(round: Round | undefined): readonly MGPlayer[] {
  if (!round) return [];
  return round.config.get('spectatorsOnSigns') ? round.players : round.alivePlayers;
}

/** Someone who is away still holds their seat, so they are greyed out rather than left out. */
function nameLine({ prefix, name, away }: MGPlayer): Text {
  const line = concat(parse(prefix), name);
  return away ? literal(toPlain(line), { color: 'gray' }) : line;
}

function timeLine(mg: Minigame, round: Round | undefined): Text {
  if (!round || round.phase === Stage.WAITING || round.phase === Stage.RESETTING)
    return literal('');
  const colors = mg.config.get('signColors');
  const left = round.remainingTime;
  if (left === undefined) return literal(clock(round.time), { color: colors.timeInfinite });
  return literal(clock(left), {
    color: left <= WARNING_SECONDS ? colors.timeWarning : colors.time,
  });
}

function statusLines(mg: Minigame, arena: Arena, round: Round | undefined): Text[] {
  const colors = mg.config.get('signColors');
  const limit = mg.getArenaConfig(arena).get('maxPlayers');
  const full = limit > 0 && (round?.players.length ?? 0) >= limit;
  const phase = round?.phase ?? Stage.WAITING;
  return [
    literal(arena.displayName, { color: colors.arena }),
    literal(`${listed(round).length}/${limit > 0 ? limit : '∞'}`, {
      color: full ? colors.playerCountFull : colors.playerCount,
    }),
    literal(toPlain(mg.locale.format(`arenakit.stage.${phase}`)), { color: colors[phase] }),
    timeLine(mg, round),
  ];
}

/** What a sign should show now. An arena without a round looks like an empty, waiting one. */
export function render(mg: Minigame, arena: Arena, { type, index = 1 }: LobbySign): Text[] {
  const round = mg.getRound(arena);
  if (type === 'status') return statusLines(mg, arena, round);
  return listed(round)
    .slice((index - 1) * NAMES_PER_SIGN, index * NAMES_PER_SIGN)
    .map((player) => truncate(nameLine(player), LONGEST_NAME));
}
