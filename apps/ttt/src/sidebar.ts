import type { MGPlayer, Minigame } from 'arenakit';
import { formatTime, messagesOf, type SidebarContent } from 'arenakit/ui';
import type { Roles } from './roles.js';

export function sidebarBeforePlay(
  mg: Minigame,
  { round }: MGPlayer,
  karma: number,
): SidebarContent {
  const t = messagesOf(mg);
  return {
    title: t('title'),
    lines: [
      t(`arenakit.stage.${round.phase}`),
      t('sidebar.players', { count: round.alivePlayers.length }),
      t('sidebar.karma', { karma }),
    ],
  };
}

/** Shows only the viewer's own secrets. A count of the living would reveal each death. */
export function sidebarInPlay(
  mg: Minigame,
  viewer: MGPlayer,
  roles: Roles,
  karmaAtStart: ReadonlyMap<MGPlayer, number>,
): SidebarContent {
  const t = messagesOf(mg);
  const role = roles.of(viewer);
  const karma = karmaAtStart.get(viewer);
  const left = viewer.round.remainingTime;
  const partners = role === 'traitor' ? roles.players('traitors') : [];
  return {
    title: t('title'),
    lines: [
      role && t('sidebar.role', { role: t(`role.${role}`) }),
      karma !== undefined && t('sidebar.karma', { karma }),
      left !== undefined && t('sidebar.time', { time: formatTime(left) }),
      ...partners
        .filter((partner) => partner !== viewer)
        .map(({ name }) => t('sidebar.partner', { name })),
    ],
  };
}
