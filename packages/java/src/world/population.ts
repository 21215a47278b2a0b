import type { Player } from '@arenakit/core';
import type { HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import type { DroppedItem } from '@arenakit/headless/internal';
import type { Catalogue } from '../content/catalogue.js';
import type { Identity } from '../login/identity.js';
import type { Report } from '../report.js';
import type { Atlas } from './atlas.js';
import { Figure } from './figure.js';
import { LyingItem } from './lying-item.js';

/** The entities that stand for the host's players and dropped items. */
export class Population {
  readonly figures = new Map<Player, Figure>();
  readonly #items = new Map<DroppedItem, LyingItem>();
  readonly #atlas: Atlas;
  readonly #catalogue: Catalogue;
  readonly #report: Report;
  #lastId = 0;

  constructor(atlas: Atlas, catalogue: Catalogue, report: Report) {
    this.#atlas = atlas;
    this.#catalogue = catalogue;
    this.#report = report;
  }

  /** Nobody sees the figure before the next `update`. */
  addPlayer(player: HeadlessPlayer, identity?: Identity): Figure {
    const figure = new Figure(++this.#lastId, this.#atlas, this.#catalogue, player, identity);
    this.figures.set(player, figure);
    return figure;
  }

  removePlayer(player: HeadlessPlayer): Figure | undefined {
    const figure = this.figures.get(player);
    this.figures.delete(player);
    figure?.remove();
    return figure;
  }

  addItem(world: HeadlessWorld, dropped: DroppedItem): void {
    this.#report.attempt('show a dropped item', () => {
      const entity = new LyingItem(++this.#lastId, this.#atlas, dropped, this.#catalogue);
      this.#items.set(dropped, entity);
      entity.place(world, dropped.position);
    });
  }

  removeItem(dropped: DroppedItem): void {
    this.#items.get(dropped)?.remove();
    this.#items.delete(dropped);
  }

  update(): void {
    for (const figure of this.figures.values()) {
      this.#report.attempt('show a player', () => figure.update());
    }
  }
}
