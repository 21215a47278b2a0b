import type { Minigame, Round } from 'arenakit';
import { results } from 'arenakit/match';
import { formatTime, messagesOf, type SidebarContent } from 'arenakit/ui';
import { WAVES } from './monsters.js';
import type { Waves } from './wave.js';

const PLAYERS_SHOWN = 8;

export function sidebarOf(mg: Minigame, round: Round<Waves>): SidebarContent {
  const t = messagesOf(mg);
  const { wave, monstersLeft } = round.state;
  const left = round.remainingTime;
  const fighters = mg.use(results).contestants(round);
  const best = round.players
    .filter((player) => !player.spectating || fighters.includes(player))
    .filter(({ vanished }) => !vanished)
    .sort((a, b) => b.state.kills - a.state.kills);
  return {
    title: t('title'),
    lines: [
      wave > 0
        ? t('sidebar.wave', { wave, waves: WAVES.length })
        : t(`arenakit.stage.${round.phase}`),
      wave > 0 && t('sidebar.monsters', { monstersLeft }),
      left !== undefined && t('sidebar.time', { time: formatTime(left) }),
      ...best
        .slice(0, PLAYERS_SHOWN)
        .map(({ name, spectating, state: { kills } }) =>
          t(spectating ? 'sidebar.down' : 'sidebar.player', { name, kills }),
        ),
    ],
  };
}
