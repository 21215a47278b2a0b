import { assertFunction, show } from '@arenakit/base';
import { InvalidArgumentError, type Item, type MenuClick, type Player } from '@arenakit/core';
import { item, type ItemBuilder, type ItemLike } from '../items/builder.js';
import type { OpenMenu } from './open-menu.js';

export const ROW_LENGTH = 9;

/** The event that a menu's actions receive. */
export interface MenuEvent {
  readonly player: Player;
  readonly menu: OpenMenu;
}

/** A click on the menu, or on the inventory below it. The click does not move any item. */
export interface MenuClickEvent extends MenuEvent, Omit<MenuClick, 'slot'> {
  /** The row and the slot count from 0 within the area. The inventory's last row is the hotbar. */
  readonly row: number;
  readonly slot: number;
  /** The item that was shown in the slot. */
  readonly item: Item | null;
}

/** Handles a click. If it throws, the error is logged and the menu stays open. */
export type MenuClickHandler = (click: MenuClickEvent) => unknown;

export interface Cell {
  readonly item: ItemBuilder;
  readonly onClick?: MenuClickHandler | undefined;
}

export function cellOf(shown: ItemLike, onClick?: MenuClickHandler): Cell {
  if (onClick !== undefined) assertFunction(onClick, "A menu item's click handler");
  return { item: item(shown), onClick };
}

export function assertIndex(what: string, index: number, length: number): void {
  if (Number.isInteger(index) && index >= 0 && index < length) return;
  throw new InvalidArgumentError(
    `${what} ${show(index)} does not exist in this menu. Use 0 to ${length - 1}.`,
  );
}

/** The nine slots of one row, counted from 0. */
export class MenuRow {
  /** @internal */
  readonly cells: (Cell | undefined)[] = Array.from({ length: ROW_LENGTH }, () => undefined);

  item(slot: number, shown: ItemLike, onClick?: MenuClickHandler): this {
    assertIndex('Slot', slot, ROW_LENGTH);
    this.cells[slot] = cellOf(shown, onClick);
    return this;
  }

  /** Puts an item in the first empty slot. */
  add(shown: ItemLike, onClick?: MenuClickHandler): this {
    const slot = this.cells.indexOf(undefined);
    if (slot < 0) throw new InvalidArgumentError(`A row has only ${ROW_LENGTH} slots.`);
    return this.item(slot, shown, onClick);
  }

  /** Puts an item in every slot that is empty so far. */
  fill(shown: ItemLike, onClick?: MenuClickHandler): this {
    const cell = cellOf(shown, onClick);
    for (const slot of this.cells.keys()) this.cells[slot] ??= cell;
    return this;
  }

  /** Empties one slot, or the whole row. */
  clear(slot?: number): this {
    if (slot !== undefined) assertIndex('Slot', slot, ROW_LENGTH);
    this.cells.fill(undefined, slot, slot === undefined ? undefined : slot + 1);
    return this;
  }
}

/**
 * Holds rows of items. An item covers the outline, and the outline covers the fill, in whichever
 * order you add them.
 */
export class MenuGrid {
  readonly #rows: readonly MenuRow[];
  #fill: Cell | undefined;
  #outline: Cell | undefined;

  /** @internal */
  constructor(rows: number) {
    this.#rows = Array.from({ length: rows }, () => new MenuRow());
  }

  /** Puts an item in a slot. Rows and slots count from 0. */
  item(row: number, slot: number, shown: ItemLike, onClick?: MenuClickHandler): this {
    return this.row(row, (cells) => cells.item(slot, shown, onClick));
  }

  /** Builds a row, or edits the items that it already has. */
  row(row: number, edit: (row: MenuRow) => unknown): this {
    assertIndex('Row', row, this.#rows.length);
    assertFunction(edit, 'What builds a row');
    edit(this.#rows[row] as MenuRow);
    return this;
  }

  /** Shows an item in every slot that would otherwise be empty. */
  fill(shown: ItemLike): this {
    this.#fill = cellOf(shown);
    return this;
  }

  /** Shows an item in the slots around the edge. */
  outline(shown: ItemLike): this {
    this.#outline = cellOf(shown);
    return this;
  }

  /** @internal The items, the outline and the fill, slot by slot. */
  get layers(): Layers {
    const items = this.#rows.flatMap((row) => row.cells);
    const onEdge = (index: number): boolean =>
      index < ROW_LENGTH || index >= items.length - ROW_LENGTH || (index + 1) % ROW_LENGTH < 2;
    const outline = items.map((_, index) => (onEdge(index) ? this.#outline : undefined));
    return { items, outline, fill: this.#fill };
  }
}

export interface Layers {
  readonly items: readonly (Cell | undefined)[];
  readonly outline: readonly (Cell | undefined)[];
  readonly fill: Cell | undefined;
}
