import type { Item, MenuView } from '@arenakit/core';
import { parse, toPlain } from '@arenakit/text';
import type { Player } from '@minecraft/server';
import type { ActionFormResponse } from '@minecraft/server-ui';
import type { BedrockRuntime } from '../runtime.js';
import { toCodes } from '../world/block-converter.js';
import type { PlayerHandle } from './player-handle.js';

const BUSY_TICKS = 5;

interface Button {
  readonly area: 'menu' | 'own';
  readonly slot: number;
  readonly name: string;
  readonly lore: readonly string[];
}

/** Returns undefined for an item that only fills space, such as a glass pane without a name. */
function nameOf({ name, type, count, hidden }: Item): string | undefined {
  const text = parse(name ?? type.replace(/.*:/, '').replaceAll('_', ' '));
  if (hidden?.includes('tooltip') || toPlain(text).trim() === '') return undefined;
  return toCodes(text) + (count > 1 ? `§r x${count}` : '');
}

function buttonsOf({ slots, ownSlots = [] }: MenuView): Button[] {
  const within = (area: Button['area'], items: MenuView['slots']): Button[] =>
    items.flatMap((item, slot) => {
      const name = item && nameOf(item);
      const lore = (item?.lore ?? []).map((line) => toCodes(parse(line)));
      return name ? [{ area, slot, name, lore }] : [];
    });
  return [...within('menu', slots), ...within('own', ownSlots)];
}

/**
 * Shows a menu as a form with a list of buttons. A form cannot change while it is open, and a click
 * closes it, so it is shown again after each click. A click is ignored if its button has changed
 * since the form was shown.
 */
export class MenuForms {
  readonly #handle: PlayerHandle;
  readonly #runtime: BedrockRuntime;
  #menu: MenuView | undefined;
  #shown: MenuView | undefined;
  #notBefore = 0;

  constructor(handle: PlayerHandle, runtime: BedrockRuntime) {
    this.#handle = handle;
    this.#runtime = runtime;
  }

  set(menu: MenuView | undefined): void {
    this.#menu = menu;
    if (this.#shown && !(menu && toCodes(menu.title) === toCodes(this.#shown.title))) {
      this.#shown = undefined;
      this.#handle.write((entity) => this.#runtime.ui.uiManager.closeAllForms(entity));
    } else {
      this.#handle.write((entity) => this.show(entity));
    }
  }

  /** Closes the menu as if the player had closed it. */
  dismiss(): void {
    const menu = this.#menu;
    this.set(undefined);
    menu?.onClose();
  }

  /** Does nothing unless a menu is waiting to be shown. */
  show(entity: Player): void {
    const menu = this.#menu;
    if (!menu || this.#shown || this.#runtime.tick < this.#notBefore) return;
    const { ui, gate } = this.#runtime;
    const buttons = buttonsOf(menu);
    const form = new ui.ActionFormData().title(toCodes(menu.title));
    for (const { name, lore } of buttons) {
      form.button(name);
      if (lore.length > 0) form.label(lore.join('§r\n'));
    }
    const shown = (this.#shown = { ...menu });
    const answer = (response?: ActionFormResponse): void =>
      void this.#runtime.server.system.run(
        gate.after(() => this.#shown === shown && this.#answered(buttons, response)),
      );
    form.show(entity).then(answer, () => answer());
  }

  #answered(buttons: readonly Button[], response: ActionFormResponse | undefined): void {
    const menu = this.#menu;
    this.#shown = undefined;
    if (response?.cancelationReason === this.#runtime.ui.FormCancelationReason.UserBusy) {
      // For example, the chat may still be open after the command that asked for the menu.
      this.#notBefore = this.#runtime.tick + BUSY_TICKS;
      return;
    }
    const pressed = buttons[response?.selection ?? -1];
    if (!menu || !pressed) return this.dismiss();
    const { area, slot, name } = pressed;
    const same = buttonsOf(menu).some(
      (now) => now.area === area && now.slot === slot && now.name === name,
    );
    if (same) menu.onClick({ area, slot, button: 'left', shift: false });
  }
}
