import type { Round } from 'arenakit';
import { formatTime, type Messages, type SidebarContent } from 'arenakit/ui';

/** Vanished players are not counted. */
export const playerCount = (round: Round): number =>
  round.alivePlayers.filter(({ vanished }) => !vanished).length;

export function sidebarOf(round: Round, t: Messages): SidebarContent {
  const left = round.remainingTime;
  return {
    title: '<aqua><bold>Spleef',
    lines: [
      t('sidebar.arena', { name: round.arena.displayName }),
      t('sidebar.players', { number: playerCount(round) }),
      t(`arenakit.stage.${round.phase}`),
      left !== undefined && t('sidebar.time', { time: formatTime(left) }),
    ],
  };
}
