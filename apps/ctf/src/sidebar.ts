import type { Minigame, Round } from 'arenakit';
import { scores, type Teams } from 'arenakit/match';
import { formatTime, messagesOf, type SidebarContent } from 'arenakit/ui';
import { thiefOf, type Ctf } from './flags.js';

export function sidebarOf(mg: Minigame, round: Round<Ctf>, gameTeams: Teams): SidebarContent {
  const t = messagesOf(mg);
  const left = round.remainingTime;
  return {
    title: t('title'),
    lines: [
      ...gameTeams.all.map(({ id, name: team }) => {
        const score = mg.use(scores).ofTeam(round, id);
        const thief = thiefOf(round, id);
        return thief && !thief.vanished
          ? t('sidebar.robbed', { team, score, thief: thief.name })
          : t('sidebar.team', { team, score });
      }),
      t(round.stage === 'suddenDeath' ? 'suddenDeath' : `arenakit.stage.${round.phase}`),
      left !== undefined && t('sidebar.time', { time: formatTime(left) }),
    ],
  };
}
