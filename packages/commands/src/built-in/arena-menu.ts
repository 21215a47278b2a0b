import { Stage, type Arena, type FeatureContext, type Minigame } from '@arenakit/core';
import { queue } from '@arenakit/match';
import { literal } from '@arenakit/text';
import {
  item,
  menu,
  menus,
  messagesOf,
  type Label,
  type MenuBuilder,
  type MenuEntry,
  type OpenMenu,
} from '@arenakit/ui';
import type { PluginCommands } from '../plugin-commands.js';

const LOOKS = {
  waiting: 'lime_wool',
  preparing: 'yellow_wool',
  playing: 'red_wool',
  resetting: 'gray_wool',
} satisfies Record<Stage, string>;

/** All that can change what the menu shows. */
const CHANGES = [
  'arena:created',
  'arena:updated',
  'arena:deleted',
  'config:updated',
  'round:created',
  'round:updated',
  'round:destroyed',
  'stage:changed',
  'player:joined',
  'player:left',
] as const;

/** As few rows as hold this many entries, over glass panes. */
export function listMenu(title: Label, entries: number): MenuBuilder {
  const rows = Math.max(1, Math.min(6, Math.ceil(entries / 9)));
  return menu(title, rows).fill(item('gray_stained_glass_pane').name(' ').hide('tooltip'));
}

function entryFor(mg: Minigame, arena: Arena): MenuEntry {
  const t = messagesOf(mg);
  const round = mg.getRound(arena);
  const phase = round?.phase ?? Stage.WAITING;
  const limit = mg.getArenaConfig(arena).get('maxPlayers');
  const players = `${round?.players.length ?? 0}/${limit > 0 ? limit : '∞'}`;
  return {
    item: item(LOOKS[phase])
      .name(literal(arena.displayName, { color: 'gold' }))
      .lore(t(`arenakit.stage.${phase}`), t('arenakit.menu.players', { players }))
      .lore(t('arenakit.menu.join')),
    onClick({ player }) {
      if (mg.getArena(arena.id)) return mg.use(queue).join(player, arena.id);
      return mg.locale.send(player, 'arenakit.join.unavailable');
    },
  };
}

export function addMenuCommand(
  commands: PluginCommands,
  mg: Minigame,
  engine: FeatureContext,
): void {
  const open = new Set<OpenMenu>();
  let stale = false;

  function refreshSoon(): void {
    if (stale || open.size === 0) return;
    stale = true;
    engine.atEndOfTick(() => {
      stale = false;
      for (const each of open) each.refresh();
    });
  }
  for (const change of CHANGES) mg.on(change, refreshSoon);

  function arenaMenu(): MenuBuilder {
    const { arenas } = mg;
    return listMenu(literal(mg.name), arenas.length)
      .pages(arenas, (arena) => entryFor(mg, arena))
      .onOpen((event) => open.add(event.menu))
      .onClose((event) => open.delete(event.menu));
  }

  commands.add('menu', {
    description: 'arenakit.help.menu',
    playerOnly: true,
    run({ player, refuse }) {
      if (mg.arenas.length === 0) refuse('arenakit.round.no-arenas');
      mg.use(menus).open(player, arenaMenu);
    },
  });
}
