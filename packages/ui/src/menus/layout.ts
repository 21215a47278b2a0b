import { InvalidArgumentError } from '@arenakit/core';
import { item } from '../items/builder.js';
import type { Messages } from '../viewers/label.js';
import type { PagedList } from './builder.js';
import { ROW_LENGTH, type Cell, type Layers } from './grid.js';

export type Cells = readonly (Cell | undefined)[];

export interface Page {
  readonly cells: Cells;
  /** The page number, counted from 0. */
  readonly page: number;
  readonly pages: number;
}

export function flatten({ items, outline, fill }: Layers): Cells {
  return items.map((cell, index) => cell ?? outline[index] ?? fill);
}

/**
 * Returns the slots for entries, and the slots for the two arrows if there is more than one page.
 */
function placesFor({ items, outline }: Layers, entries: number): [number[], number[]] {
  const vacant = [...items.keys()].filter((index) => !items[index]);
  const free = vacant.filter((index) => !outline[index]);
  if (entries <= free.length) return [free, []];
  const inLastRow = (index: number): boolean => index >= items.length - ROW_LENGTH;
  const lastRow = vacant.filter(inLastRow);
  const arrows = [...lastRow.slice(0, 1), ...lastRow.slice(1).slice(-1)];
  const above = free.filter((index) => !inLastRow(index));
  const places = above.length > 0 ? above : free.filter((index) => !arrows.includes(index));
  if (arrows.length === 2 && places.length > 0) return [places, arrows];
  throw new InvalidArgumentError(
    `A menu has no room to list ${entries} entries. ` +
      'Leave a slot free for them, and two in its last row for turning the pages.',
  );
}

/** Returns the wanted page, or the nearest page that exists. */
export function paginate(layers: Layers, listing: PagedList, wanted: number, t: Messages): Page {
  const [places, [previous, next]] = placesFor(layers, listing.length);
  const pages = Math.ceil(listing.length / places.length) || 1;
  const page = Math.min(wanted, pages - 1);
  const cells = [...flatten(layers)];
  for (const [offset, place] of places.entries()) {
    const index = page * places.length + offset;
    if (index < listing.length) cells[place] = listing.cellAt(index);
  }
  const arrow = (way: 'previous' | 'next', to: number): Cell => ({
    item: item(listing[way] ?? item('arrow').name(t(`arenakit.menu.${way}`))).lore(
      t('arenakit.menu.page', { page: to + 1, pages }),
    ),
    onClick: ({ menu }) => menu.turnTo(to),
  });
  if (previous !== undefined && page > 0) cells[previous] = arrow('previous', page - 1);
  if (next !== undefined && page < pages - 1) cells[next] = arrow('next', page + 1);
  return { cells, page, pages };
}
