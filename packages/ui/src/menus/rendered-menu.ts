import type { Item, MenuClick, Player } from '@arenakit/core';
import { STORAGE_SLOTS } from '@arenakit/core/internal';
import type { Text } from '@arenakit/text';
import type { UiContext } from '../viewers/context.js';
import { textOf } from '../viewers/label.js';
import type { MenuBuilder, MenuSettings } from './builder.js';
import { ROW_LENGTH, type Cell } from './grid.js';
import { flatten, paginate, type Cells, type Page } from './layout.js';

type Slots = readonly (Item | null)[];

/**
 * One page of a menu as one player sees it. Clicks use this page, even if the menu was edited
 * since.
 */
export class RenderedMenu {
  readonly settings: MenuSettings;
  readonly page: Page;
  readonly view: { title: Text; slots: Slots; ownSlots: Slots | undefined };
  readonly #own: Cells | undefined;

  constructor({ engine, t }: UiContext, builder: MenuBuilder, player: Player, wanted: number) {
    const { layers, settings } = builder;
    this.settings = settings;
    this.page = settings.listing
      ? paginate(layers, settings.listing, wanted, t)
      : { cells: flatten(layers), page: 0, pages: 1 };
    const own = settings.own && flatten(settings.own.layers);
    // The hotbar is the last row on the screen, but has the first slot numbers.
    this.#own = own && [...own.slice(-ROW_LENGTH), ...own.slice(0, -ROW_LENGTH)];

    const built = new Map<Cell, Item>();
    const build = (cell: Cell | undefined): Item | null => {
      if (!cell) return null;
      const item = built.get(cell) ?? cell.item.build(player);
      engine.host.checkItem(item);
      built.set(cell, item);
      return item;
    };
    const title = textOf(settings.title, player.locale);
    this.view = { title, slots: this.page.cells.map(build), ownSlots: this.#own?.map(build) };
  }

  /** Returns the cell and the item where a player clicked. */
  at(
    { area, slot }: MenuClick,
    inventory: Slots,
  ): { cell: Cell | undefined; item: Item | null; row: number; slot: number } {
    const inMenu = area === 'menu';
    const shown = inMenu ? this.view.slots : (this.view.ownSlots ?? inventory);
    const place = inMenu ? slot : (slot + STORAGE_SLOTS - ROW_LENGTH) % STORAGE_SLOTS;
    return {
      cell: (inMenu ? this.page.cells : this.#own)?.[slot],
      item: shown[slot] ?? null,
      row: Math.floor(place / ROW_LENGTH),
      slot: place % ROW_LENGTH,
    };
  }
}
