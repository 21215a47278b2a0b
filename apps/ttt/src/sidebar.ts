import type { MGPlayer, Minigame } from 'arenakit';
import { formatTime, messagesOf, type SidebarContent } from 'arenakit/ui';
import type { Ttt } from './karma.js';
import type { TttRoles } from './roles.js';

/** Shows only the viewer's own secrets. A count of the living would reveal each death. */
export function sidebarOf(mg: Minigame, viewer: MGPlayer<Ttt>, roles: TttRoles): SidebarContent {
  const t = messagesOf(mg);
  const { round } = viewer;
  const role = roles.of(viewer);
  const left = round.remainingTime;
  const shown = round.players.filter(({ vanished }) => !vanished);
  const partners = role === 'traitor' ? roles.members(round, 'traitors') : [];
  return {
    title: t('title'),
    lines: [
      role ? t('sidebar.role', { role: t(`role.${role}`) }) : t(`arenakit.stage.${round.phase}`),
      t('sidebar.karma', { karma: viewer.state.karma }),
      !role && t('sidebar.players', { count: shown.length }),
      left !== undefined && t('sidebar.time', { time: formatTime(left) }),
      ...partners
        .filter((partner) => partner !== viewer && !partner.vanished)
        .map(({ name }) => t('sidebar.partner', { name })),
    ],
  };
}
