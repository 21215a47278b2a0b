import type { Text } from '@arenakit/text';
import type { Item } from '../world/item.js';
import type { Position } from '../world/position.js';
import type { Particles } from './particles.js';

export interface Title {
  readonly title: Text;
  readonly subtitle?: Text;
  /** `fadeIn`, `stay` and `fadeOut` are in seconds. Their defaults are 0.5, 3.5 and 1. */
  readonly fadeIn?: number;
  readonly stay?: number;
  readonly fadeOut?: number;
}

export interface Sound {
  /** The sound's name, such as `minecraft:entity.player.levelup`. */
  readonly name: string;
  /** `volume` and `pitch` both default to 1. */
  readonly volume?: number;
  readonly pitch?: number;
}

export interface BossBar {
  readonly title: Text;
  /** How full the bar is, from 0 to 1. */
  readonly progress: number;
  readonly color?: 'pink' | 'blue' | 'red' | 'green' | 'yellow' | 'purple' | 'white';
}

export interface Sidebar {
  readonly title: Text;
  /** Up to 15 lines, from top to bottom. */
  readonly lines: readonly Text[];
}

/** The only colours that a player's name can have, in the order of their legacy codes. */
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
  /**
   * The pack's hash, as 40 hexadecimal digits. With a hash, a client downloads the pack only once.
   */
  readonly sha1?: string | undefined;
  /** If true, a client that declines the pack leaves the server. */
  readonly required?: boolean | undefined;
  readonly prompt?: Text | undefined;
}

export interface MenuClick {
  /**
   * `own` is the player's inventory below the menu. Its slots are numbered as in
   * `Player.inventory`.
   */
  readonly area: 'menu' | 'own';
  readonly slot: number;
  readonly button: 'left' | 'right' | 'middle' | 'other';
  readonly shift: boolean;
}

/** A chest window whose items are only pictures. A click never moves an item. */
export interface MenuView {
  readonly title: Text;
  /** The items, in one to six rows of nine. */
  readonly slots: readonly (Item | null)[];
  /**
   * These items are shown in place of slots 0 to 35 of the player's inventory. The real inventory
   * does not change.
   */
  readonly ownSlots?: readonly (Item | null)[];
  readonly onClick: (click: MenuClick) => void;
  /**
   * Called when the player closes the menu, dies or disconnects. It is not called when `setMenu`
   * replaces or removes the menu.
   */
  readonly onClose: () => void;
}

/**
 * Shows one player things other than the world and chat. Each method needs the matching capability,
 * such as `sidebar` for `setSidebar`. A `set...` method takes the whole new state, and the host
 * sends only the differences. Pass undefined to remove the thing.
 */
export interface Display {
  showTitle(title: Title): void;
  showActionBar(text: Text): void;
  playSound(sound: Sound): void;
  setBossBar(id: string, bar: BossBar | undefined): void;
  setSidebar(sidebar: Sidebar | undefined): void;
  setMenu(menu: MenuView | undefined): void;
  /**
   * Sets the colour in which this player sees a name, above its owner's head and in the tab list.
   */
  setNameColor(name: string, color: NameColor | undefined): void;
  offerResourcePack(pack: ResourcePack): void;
  /** Does nothing if the position is too far away for the player to hear. Needs `sound-at`. */
  playSoundAt?(sound: Sound, position: Position): void;
  /** Does nothing if the particles are too far away for the player to see. Needs `particles`. */
  showParticles?(particles: Particles): void;
}
