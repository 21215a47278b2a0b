import type { Text } from '@arenakit/text';
import type { Item } from '../world/item.js';

export interface Title {
  readonly title: Text;
  readonly subtitle?: Text;
  /** Seconds, like the next two. The defaults are 0.5, 3.5 and 1. */
  readonly fadeIn?: number;
  readonly stay?: number;
  readonly fadeOut?: number;
}

export interface Sound {
  /** Such as `minecraft:entity.player.levelup`. */
  readonly name: string;
  /** Both default to 1. */
  readonly volume?: number;
  readonly pitch?: number;
}

export interface BossBar {
  readonly title: Text;
  /** From 0 to 1. */
  readonly progress: number;
  readonly color?: 'pink' | 'blue' | 'red' | 'green' | 'yellow' | 'purple' | 'white';
}

export interface Sidebar {
  readonly title: Text;
  /** Up to 15, from the top. */
  readonly lines: readonly Text[];
}

/** In the order of their legacy codes. A name cannot have any other colour. */
export const NAME_COLORS = [
  'black',
  'dark_blue',
  'dark_green',
  'dark_aqua',
  'dark_red',
  'dark_purple',
  'gold',
  'gray',
  'dark_gray',
  'blue',
  'green',
  'aqua',
  'red',
  'light_purple',
  'yellow',
  'white',
] as const;
export type NameColor = (typeof NAME_COLORS)[number];

export interface ResourcePack {
  readonly url: string;
  /** Forty hexadecimal digits. With it, a client downloads the pack only once. */
  readonly sha1?: string | undefined;
  /** A client that declines then leaves the server. */
  readonly required?: boolean | undefined;
  readonly prompt?: Text | undefined;
}

export interface MenuClick {
  /** `own` is the player's inventory below, numbered as in `Player.inventory`. */
  readonly area: 'menu' | 'own';
  readonly slot: number;
  readonly button: 'left' | 'right' | 'middle' | 'other';
  readonly shift: boolean;
}

/** A chest window whose items are only pictures: no click moves one. */
export interface MenuView {
  readonly title: Text;
  /** Nine a row, in one to six rows. */
  readonly slots: readonly (Item | null)[];
  /** Shown in place of slots 0 to 35 of the player's inventory, which is not touched. */
  readonly ownSlots?: readonly (Item | null)[];
  readonly onClick: (click: MenuClick) => void;
  /** When the player closes it, dies or disconnects. Not when `setMenu` replaces or removes it. */
  readonly onClose: () => void;
}

/**
 * What one player is shown besides the world and chat. Each call needs the capability of its name. The
 * `set` calls take the whole new state, and the host sends only what differs; undefined removes it.
 */
export interface Display {
  showTitle(title: Title): void;
  showActionBar(text: Text): void;
  playSound(sound: Sound): void;
  setBossBar(id: string, bar: BossBar | undefined): void;
  setSidebar(sidebar: Sidebar | undefined): void;
  setMenu(menu: MenuView | undefined): void;
  /** How the player with this name looks to this one, overhead and in the tab list. */
  setNameColor(name: string, color: NameColor | undefined): void;
  offerResourcePack(pack: ResourcePack): void;
}
