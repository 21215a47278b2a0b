import {
  ARENA_CHANGES,
  directory,
  ROUND_CHANGES,
  type FeatureContext,
  type Minigame,
  type RoundEntry,
} from '@arenakit/core';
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

const ICONS = {
  waiting: 'lime_wool',
  preparing: 'yellow_wool',
  playing: 'red_wool',
  resetting: 'gray_wool',
  offline: 'black_wool',
} satisfies Record<RoundEntry['phase'], string>;

/** Returns a menu with just enough rows for the entries. Glass panes fill the empty slots. */
export function listMenu(title: Label, entries: number): MenuBuilder {
  const rows = Math.max(1, Math.min(6, Math.ceil(entries / 9)));
  return menu(title, rows).fill(item('gray_stained_glass_pane').name(' ').hide('tooltip'));
}

function entryFor(mg: Minigame, { id, name, phase, limit, players: count }: RoundEntry): MenuEntry {
  const t = messagesOf(mg);
  const players = `${count}/${limit > 0 ? limit : '∞'}`;
  return {
    item: item(ICONS[phase])
      .name(literal(name, { color: 'gold' }))
      .lore(t(`arenakit.stage.${phase}`), t('arenakit.menu.players', { players }))
      .lore(t('arenakit.menu.join')),
    onClick({ player }) {
      if (mg.use(directory).find(id)) return mg.use(directory).join(player, id);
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
  /**
   * The listed rounds, shared by every open menu. A refresh looks up only the entries of one page.
   */
  let listed: readonly RoundEntry[] | undefined;

  function refreshSoon(): void {
    if (stale || open.size === 0) return;
    stale = true;
    engine.atEndOfTick(() => {
      stale = false;
      for (const each of open) each.refresh();
    });
  }
  function relistSoon(): void {
    listed = undefined;
    refreshSoon();
  }
  for (const change of ROUND_CHANGES) mg.on(change, refreshSoon);
  for (const change of [...ARENA_CHANGES, 'config:updated'] as const) mg.on(change, relistSoon);
  mg.use(directory).onChange((_, cause) => cause === 'change' && relistSoon());

  function arenaMenu(): MenuBuilder {
    const entries = (listed ??= mg.use(directory).list());
    return listMenu(literal(mg.name), entries.length)
      .pages(entries, (entry) => entryFor(mg, mg.use(directory).find(entry.id) ?? entry))
      .onOpen((event) => open.add(event.menu))
      .onClose((event) => open.delete(event.menu));
  }

  commands.add('menu', {
    description: 'arenakit.help.menu',
    playerOnly: true,
    run({ player, refuse }) {
      listed = mg.use(directory).list();
      if (listed.length === 0) refuse('arenakit.round.no-arenas');
      mg.use(menus).open(player, arenaMenu);
    },
  });
}
