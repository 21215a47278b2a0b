import type { Item } from '@arenakit/core';
import { FULL } from '@arenakit/core/internal';
import { itemFacts } from '@arenakit/game-data';
import type { SessionContext } from './session-context.js';

const EATING_TICKS = 32;
/** The entity status that tells a client that the use of an item has finished. */
const FINISHED = 9;

/** Lets a player eat. Food fills the hunger bar, and has no other effect. */
export class EatingHandler {
  readonly #context: SessionContext;
  #meal: { slot: number; item: Item; food: number; doneAt: number } | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  start(slot: number): void {
    const { inventory, food, host } = this.#context.player;
    const item = inventory[slot];
    const foodPoints = item ? itemFacts(item.type)?.foodPoints : undefined;
    if (!item || foodPoints === undefined || food >= FULL) return;
    this.#meal = { slot, item, food: foodPoints, doneAt: host.ticks + EATING_TICKS };
  }

  cancel(): void {
    this.#meal = undefined;
  }

  update(): void {
    const meal = this.#meal;
    const { player, client, connection, entity } = this.#context;
    if (!meal || player.host.ticks < meal.doneAt) return;
    this.cancel();
    if (player.inventory[meal.slot] === meal.item && client.eat(meal.slot, meal.food)) {
      connection.write('entity_status', { entityId: entity.id, entityStatus: FINISHED });
    }
  }
}
