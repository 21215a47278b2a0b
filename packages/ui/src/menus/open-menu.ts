import type { Player } from '@arenakit/core';
import type { MenuBuilder } from './builder.js';

/** A menu, or a function that builds the menu again for each player at each refresh. */
export type MenuSource = MenuBuilder | ((player: Player) => MenuBuilder);

/** A menu that one player has open. */
export interface OpenMenu {
  readonly player: Player;
  /** The source from which the menu was opened. Use it to tell one menu from another. */
  readonly source: MenuSource;
  readonly open: boolean;
  /** The current page, counted from 0. */
  readonly page: number;
  readonly pages: number;
  turnTo(page: number): void;
  /** Redraws the menu. It is sent to the player only if something has changed. */
  refresh(): void;
  close(): void;
}
