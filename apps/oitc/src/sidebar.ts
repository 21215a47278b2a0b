import type { Minigame, Round } from 'arenakit';
import { scores } from 'arenakit/match';
import { formatTime, messagesOf, type SidebarContent } from 'arenakit/ui';

const LEADERS_SHOWN = 8;

export function sidebarOf(mg: Minigame, round: Round): SidebarContent {
  const t = messagesOf(mg);
  const left = round.remainingTime;
  const leaders = round.alivePlayers
    .filter(({ vanished }) => !vanished)
    .map((player) => ({ name: player.name, score: mg.use(scores).of(player) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, LEADERS_SHOWN);
  return {
    title: t('title'),
    lines: [
      ...leaders.map((leader) => t('sidebar.player', leader)),
      t(`arenakit.stage.${round.phase}`),
      left !== undefined && t('sidebar.time', { time: formatTime(left) }),
    ],
  };
}
