import { assertFunction, show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import type { ItemLike } from '../items/builder.js';
import { assertLabel, type Label } from '../viewers/label.js';
import { cellOf, MenuGrid, type Cell, type MenuClickHandler, type MenuEvent } from './grid.js';

const MOST_ROWS = 6;
const OWN_ROWS = 4;

/**
 * `player`: they closed it, or died. `closed`: the plugin did. `left`: they are joining a round,
 * leaving one or disconnecting. `ended`: its scope ended, or the plugin was unloaded.
 */
export type MenuCloseReason = 'player' | 'closed' | 'replaced' | 'left' | 'ended';

/** After `replaced` or `left`, its listener cannot open another menu. */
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
  /** Each is an arrow unless given. */
  readonly previous?: ItemLike;
  readonly next?: ItemLike;
}

export interface Listing extends PageOptions {
  readonly length: number;
  readonly cellAt: (index: number) => Cell;
}

/** All of a menu but its own grid. */
export interface Parts {
  readonly title: Label;
  own?: MenuGrid;
  listing?: Listing;
  interval?: number;
  readonly onOpen: ((event: MenuEvent) => unknown)[];
  readonly onClose: ((event: MenuCloseEvent) => unknown)[];
  readonly onClick: MenuClickHandler[];
}

/** Describes a menu, which any number of players may have open. Edits show at the next refresh. */
export class MenuBuilder extends MenuGrid {
  /** @internal */
  readonly parts: Parts;

  /** @internal */
  constructor(title: Label, rows: number) {
    super(rows);
    this.parts = { title, onOpen: [], onClose: [], onClick: [] };
  }

  /** Four rows that are shown in place of the player's inventory, which is not touched. */
  inventory(edit: (grid: MenuGrid) => unknown): this {
    assertFunction(edit, 'What lays out the inventory');
    edit((this.parts.own ??= new MenuGrid(OWN_ROWS)));
    return this;
  }

  /**
   * Lists values in the slots that no item or outline takes. If they do not all fit, the last row
   * turns the pages. Only the page that is shown is rendered.
   */
  pages<T>(
    values: readonly T[],
    render: (value: T, index: number) => MenuEntry,
    arrows: PageOptions = {},
  ): this {
    assertFunction(render, "What renders a menu's entries");
    this.parts.listing = {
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

  /** Draws it anew at this interval, for as long as it is open. */
  refreshEvery(seconds: number): this {
    toTicks(seconds, "A menu's interval");
    this.parts.interval = seconds;
    return this;
  }

  onOpen(action: (event: MenuEvent) => unknown): this {
    return this.#add(this.parts.onOpen, action);
  }

  /** Runs once, however it is closed. */
  onClose(action: (event: MenuCloseEvent) => unknown): this {
    return this.#add(this.parts.onClose, action);
  }

  /** For a click on any slot of either area, after that slot's own handler. */
  onClick(action: MenuClickHandler): this {
    return this.#add(this.parts.onClick, action);
  }

  #add<T>(actions: T[], action: T): this {
    assertFunction(action, "A menu's action");
    actions.push(action);
    return this;
  }
}

/** Begins a menu of 1 to 6 rows. */
export function menu(title: Label, rows = 3): MenuBuilder {
  assertLabel(title);
  if (!Number.isInteger(rows) || rows < 1 || rows > MOST_ROWS) {
    throw new InvalidArgumentError(`A menu has 1 to ${MOST_ROWS} rows, not ${show(rows)}.`);
  }
  return new MenuBuilder(title, rows);
}
