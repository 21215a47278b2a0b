import type { Item } from '@arenakit/core';
import { FULL } from '@arenakit/core/internal';
import { ITEMS } from '../content/game-data.js';
import type { Link } from './link.js';

const EATING_TICKS = 32;
/** The entity status that ends the use of an item. */
const FINISHED = 9;

/** Food fills the bar, and does nothing else. */
export class Eating {
  readonly #link: Link;
  #meal: { slot: number; item: Item; food: number; doneAt: number } | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  start(slot: number): void {
    const { inventory, food, host } = this.#link.player;
    const item = inventory[slot];
    const foodPoints = item ? ITEMS.get(item.type)?.foodPoints : undefined;
    if (!item || foodPoints === undefined || food >= FULL) return;
    this.#meal = { slot, item, food: foodPoints, doneAt: host.ticks + EATING_TICKS };
  }

  cancel(): void {
    this.#meal = undefined;
  }

  update(): void {
    const meal = this.#meal;
    const { player, client, connection, figure } = this.#link;
    if (!meal || player.host.ticks < meal.doneAt) return;
    this.cancel();
    if (player.inventory[meal.slot] === meal.item && client.eat(meal.slot, meal.food)) {
      connection.write('entity_status', { entityId: figure.id, entityStatus: FINISHED });
    }
  }
}
