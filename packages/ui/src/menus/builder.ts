import { assertFunction, show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import type { ItemLike } from '../items/builder.js';
import { assertLabel, type Label } from '../viewers/label.js';
import { cellOf, MenuGrid, type Cell, type MenuClickHandler, type MenuEvent } from './grid.js';

const MAX_ROWS = 6;
const INVENTORY_ROWS = 4;

/**
 * The reason why a menu closed.
 * - `player`: the player closed it, or died.
 * - `closed`: the plugin closed it.
 * - `replaced`: another menu was opened.
 * - `left`: the player is joining a round, leaving one or disconnecting.
 * - `ended`: its scope ended, or the plugin was unloaded.
 */
export type MenuCloseReason = 'player' | 'closed' | 'replaced' | 'left' | 'ended';

/** The event of `onClose`. After `replaced` or `left`, the listener cannot open another menu. */
export interface MenuCloseEvent extends MenuEvent {
  readonly reason: MenuCloseReason;
}

/** One of the values that `pages` lists. */
export interface MenuEntry {
  readonly item: ItemLike;
  readonly onClick?: MenuClickHandler;
}

/** The items that turn the pages. */
export interface PageOptions {
  /** Each of the two is an arrow by default. */
  readonly previous?: ItemLike;
  readonly next?: ItemLike;
}

export interface PagedList extends PageOptions {
  readonly length: number;
  readonly cellAt: (index: number) => Cell;
}

/** Everything about a menu except its main grid. */
export interface MenuSettings {
  readonly title: Label;
  own?: MenuGrid;
  listing?: PagedList;
  interval?: number;
  readonly onOpen: ((event: MenuEvent) => unknown)[];
  readonly onClose: ((event: MenuCloseEvent) => unknown)[];
  readonly onClick: MenuClickHandler[];
}

/**
 * Describes a menu, which any number of players may have open. Edits appear at the next refresh.
 */
export class MenuBuilder extends MenuGrid {
  /** @internal */
  readonly settings: MenuSettings;

  /** @internal */
  constructor(title: Label, rows: number) {
    super(rows);
    this.settings = { title, onOpen: [], onClose: [], onClick: [] };
  }

  /**
   * Lays out four rows that are shown in place of the player's inventory. The real inventory does
   * not change.
   */
  inventory(edit: (grid: MenuGrid) => unknown): this {
    assertFunction(edit, 'What lays out the inventory');
    edit((this.settings.own ??= new MenuGrid(INVENTORY_ROWS)));
    return this;
  }

  /**
   * Lists values in the slots that have no item or outline. If they do not all fit, the last row
   * gets buttons that turn the pages. Only the visible page is rendered.
   */
  pages<T>(
    values: readonly T[],
    render: (value: T, index: number) => MenuEntry,
    arrows: PageOptions = {},
  ): this {
    assertFunction(render, "What renders a menu's entries");
    this.settings.listing = {
      ...arrows,
      get length() {
        return values.length;
      },
      cellAt(index) {
        const { item, onClick } = render(values[index] as T, index);
        return cellOf(item, onClick);
      },
    };
    return this;
  }

  /** Redraws the menu at this interval while it is open. */
  refreshEvery(seconds: number): this {
    toTicks(seconds, "A menu's interval");
    this.settings.interval = seconds;
    return this;
  }

  onOpen(action: (event: MenuEvent) => unknown): this {
    return this.#add(this.settings.onOpen, action);
  }

  /** Adds an action that runs once when the menu closes, for any reason. */
  onClose(action: (event: MenuCloseEvent) => unknown): this {
    return this.#add(this.settings.onClose, action);
  }

  /**
   * Adds an action for a click on any slot of the menu or the inventory. It runs after that slot's
   * own handler.
   */
  onClick(action: MenuClickHandler): this {
    return this.#add(this.settings.onClick, action);
  }

  #add<T>(actions: T[], action: T): this {
    assertFunction(action, "A menu's action");
    actions.push(action);
    return this;
  }
}

/**
 * Starts a menu of 1 to 6 rows.
 *
 * @example
 * ```ts
 * import { item, menu } from 'arenakit/ui';
 *
 * const shop = menu('Shop', 3)
 *   .outline('gray_stained_glass_pane')
 *   .item(1, 4, item('bow').name('<gold>A free bow'), (click) => click.player.give('bow'));
 * ```
 */
export function menu(title: Label, rows = 3): MenuBuilder {
  assertLabel(title);
  if (!Number.isInteger(rows) || rows < 1 || rows > MAX_ROWS) {
    throw new InvalidArgumentError(`A menu has 1 to ${MAX_ROWS} rows, not ${show(rows)}.`);
  }
  return new MenuBuilder(title, rows);
}
