import { messageOf } from '@arenakit/base';
import {
  InvalidArgumentError,
  type BossBar,
  type Display,
  type MenuClick,
  type MenuView,
  type NameColor,
  type ResourcePack,
  type Sidebar,
  type Sound,
  type Title,
} from '@arenakit/core';
import type { Text } from '@arenakit/text';
import type { HeadlessPlayer } from './player.js';

const LONGEST_SIDEBAR = 15;
const MENU_SIZES = [9, 18, 27, 36, 45, 54];

/** What a player is being shown. It keeps what lasts, and announces everything. */
export class HeadlessDisplay implements Display {
  readonly bossBars = new Map<string, BossBar>();
  /** By the name of the player who is coloured. */
  readonly nameColors = new Map<string, NameColor>();
  sidebar: Sidebar | undefined;
  menu: MenuView | undefined;
  readonly #player: HeadlessPlayer;

  /** @internal */
  constructor(player: HeadlessPlayer) {
    this.#player = player;
  }

  showTitle(title: Title): void {
    this.#player.host.changes.emit('title', this.#player, title);
  }

  showActionBar(text: Text): void {
    this.#player.host.changes.emit('action-bar', this.#player, text);
  }

  playSound(sound: Sound): void {
    this.#player.host.changes.emit('sound', this.#player, sound);
  }

  setBossBar(id: string, bar: BossBar | undefined): void {
    if (bar && !(bar.progress >= 0 && bar.progress <= 1)) {
      throw new InvalidArgumentError(`A boss bar's progress is from 0 to 1, not ${bar.progress}.`);
    }
    if (bar) this.bossBars.set(id, bar);
    else this.bossBars.delete(id);
    this.#player.host.changes.emit('boss-bar', this.#player, id);
  }

  setSidebar(sidebar: Sidebar | undefined): void {
    if (sidebar && sidebar.lines.length > LONGEST_SIDEBAR) {
      throw new InvalidArgumentError(
        `A sidebar has up to ${LONGEST_SIDEBAR} lines, not ${sidebar.lines.length}.`,
      );
    }
    this.sidebar = sidebar;
    this.#player.host.changes.emit('sidebar', this.#player);
  }

  setMenu(menu: MenuView | undefined): void {
    if (menu && !MENU_SIZES.includes(menu.slots.length)) {
      throw new InvalidArgumentError(
        `A menu has 1 to 6 rows of 9, not ${menu.slots.length} slots.`,
      );
    }
    this.menu = menu;
    this.#player.host.changes.emit('menu', this.#player);
  }

  setNameColor(name: string, color: NameColor | undefined): void {
    if (color) this.nameColors.set(name, color);
    else this.nameColors.delete(name);
    this.#player.host.changes.emit('name-color', this.#player, name);
  }

  offerResourcePack(pack: ResourcePack): void {
    this.#player.host.changes.emit('resource-pack', this.#player, pack);
  }

  /** As the player would. False if no menu is open. */
  clickMenu(click: MenuClick): boolean {
    const { menu } = this;
    if (menu) this.#run('onClick', () => menu.onClick(click));
    return menu !== undefined;
  }

  /** As the player would. */
  closeMenu(): void {
    const { menu } = this;
    if (!menu) return;
    this.setMenu(undefined);
    this.#run('onClose', () => menu.onClose());
  }

  /** A menu that throws must not cut short the death or disconnect that closes it. */
  #run(hook: string, call: () => void): void {
    try {
      call();
    } catch (error) {
      const { host } = this.#player;
      const message = `A menu's ${hook} failed: ${messageOf(error)}`;
      host.log({ level: 'error', source: host.name, message, error });
    }
  }
}
