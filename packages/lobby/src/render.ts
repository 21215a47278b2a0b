import { Stage, type Minigame, type RoundEntry } from '@arenakit/core';
import { concat, literal, parse, toPlain, truncate, type Text } from '@arenakit/text';
import type { LobbySign } from './sign.js';

const NAMES_PER_SIGN = 4;
const MAX_NAME_LENGTH = 16;
const WARNING_SECONDS = 60;

const formatTime = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;

/** A player who is away still has a place in the round, so their name is grey and not left out. */
function nameLine({ prefix, name, away }: RoundEntry['listed'][number]): Text {
  const line = concat(parse(prefix), name);
  return away ? literal(toPlain(line), { color: 'gray' }) : line;
}

function timeLine(mg: Minigame, { phase, time, remainingTime: left }: RoundEntry): Text {
  if (phase !== Stage.PREPARING && phase !== Stage.PLAYING) return literal('');
  const colors = mg.config.get('signColors');
  if (left === undefined) return literal(formatTime(time), { color: colors.timeInfinite });
  return literal(formatTime(left), {
    color: left <= WARNING_SECONDS ? colors.timeWarning : colors.time,
  });
}

function statusLines(mg: Minigame, entry: RoundEntry): Text[] {
  const colors = mg.config.get('signColors');
  const { name, phase, players, limit, listed } = entry;
  const offline = phase === 'offline';
  return [
    literal(name, { color: colors.arena }),
    literal(offline ? '' : `${listed.length}/${limit > 0 ? limit : '∞'}`, {
      color: limit > 0 && players >= limit ? colors.playerCountFull : colors.playerCount,
    }),
    literal(toPlain(mg.locale.format(`arenakit.stage.${phase}`)), {
      color: colors[offline ? Stage.RESETTING : phase],
    }),
    timeLine(mg, entry),
  ];
}

/** Returns the lines that a sign should show now. */
export function render(mg: Minigame, entry: RoundEntry, { type, index = 1 }: LobbySign): Text[] {
  if (type === 'status') return statusLines(mg, entry);
  return entry.listed
    .slice((index - 1) * NAMES_PER_SIGN, index * NAMES_PER_SIGN)
    .map((player) => truncate(nameLine(player), MAX_NAME_LENGTH));
}
