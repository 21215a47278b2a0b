import type { Minigame, Player } from '@arenakit/core';
import { menu, menus, messagesOf, type ItemBuilder, type Label } from '@arenakit/ui';

interface PickerOptions {
  readonly title: Label;
  readonly icons: readonly (readonly [id: string, icon: ItemBuilder])[];
  readonly chosen: string | undefined;
  readonly choose: (id: string) => unknown;
}

/** Opens a menu that closes as soon as the player chooses an entry. */
export function openPicker(mg: Minigame, player: Player, picker: PickerOptions): void {
  const t = messagesOf(mg);
  const rows = Math.min(6, Math.ceil(picker.icons.length / 9));
  const choices = menu(picker.title, rows).pages(picker.icons, ([id, icon]) => ({
    item:
      id === picker.chosen
        ? icon.glint().lore(t('arenakit.menu.chosen'))
        : icon.lore(t('arenakit.menu.choose')),
    onClick(click) {
      click.menu.close();
      picker.choose(id);
    },
  }));
  mg.use(menus).open(player, choices);
}
