import { Stage, type Minigame, type Round } from 'arenakit';
import type { Lives, Team, Teams } from 'arenakit/match';
import { formatTime, messagesOf, type Message, type SidebarContent } from 'arenakit/ui';
import { hasBed } from './beds.js';
import type { TeamId } from './layout.js';

export function sidebarOf(
  mg: Minigame,
  round: Round,
  gameTeams: Teams<TeamId>,
  gameLives: Lives,
): SidebarContent {
  const t = messagesOf(mg);

  function lineOf({ id, name: team }: Team<TeamId>): Message {
    const standing = gameTeams.members(round, id).filter((it) => gameLives.of(it) > 0);
    if (standing.length === 0) return t('sidebar.out', { team });
    const players = standing.filter(({ vanished }) => !vanished).length;
    return hasBed(round, id) ? t('sidebar.bed', { team }) : t('sidebar.noBed', { team, players });
  }

  const left = round.remainingTime;
  const clock = round.stage === Stage.PLAYING ? 'sidebar.untilSuddenDeath' : 'sidebar.time';
  return {
    title: t('title'),
    lines: [
      ...(round.phase === Stage.PLAYING ? gameTeams.all.map(lineOf) : []),
      t(round.stage === 'suddenDeath' ? 'suddenDeath' : `arenakit.stage.${round.phase}`),
      left !== undefined && t(clock, { time: formatTime(left) }),
    ],
  };
}
