import type { Minigame } from '@arenakit/core';
import { toPlain, type Text } from '@arenakit/text';
import type { Leaderboard, LeaderboardEntry } from './state.js';

const PLACES = 10;

/**
 * Returns a game's leaderboards, each with its best `count` players. It is called while that game
 * is watched.
 */
export type Leaderboards = (
  mg: Minigame,
  count: number,
) => readonly { readonly label: Text; readonly top: readonly LeaderboardEntry[] }[];

export function describeLeaderboards(read: Leaderboards, mg: Minigame): Leaderboard[] {
  return read(mg, PLACES).map(({ label, top }) => ({
    label: toPlain(label),
    top: top.map(({ rank, name, value }) => ({ rank, name, value })),
  }));
}
