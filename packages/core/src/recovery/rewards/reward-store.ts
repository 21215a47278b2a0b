import * as z from 'zod/mini';
import type { KnownPlayer } from '../../contracts/host/host.js';
import { itemSchema, type Item } from '../../contracts/world/item.js';
import type { DocumentCollection } from '../../kernel/document-collection.js';
import type { DocumentFormat } from '../../kernel/document.js';

export interface Reward {
  readonly item: Item;
  /**
   * Set when the item is given. The item has safely arrived when the host has saved a receipt that
   * is at least this high.
   */
  readonly serial?: number | undefined;
}

export interface PlayerRewards {
  readonly player: string;
  /** The player's name, for an owner who reads the file. */
  readonly name: string;
  readonly rewards: readonly Reward[];
}

export const REWARDS_FORMAT: DocumentFormat<PlayerRewards> = {
  collection: 'rewards',
  schema: z.object({
    player: z.string(),
    name: z.string(),
    rewards: z.array(z.object({ item: itemSchema, serial: z.optional(z.int()) })),
  }),
};

/**
 * Keeps the stored rewards, and finds them by player. A player has a second document only if the
 * first was unreadable.
 */
export class RewardStore {
  readonly #store: DocumentCollection<PlayerRewards>;
  readonly #keysByPlayer = new Map<string, readonly string[]>();

  constructor(store: DocumentCollection<PlayerRewards>) {
    this.#store = store;
  }

  /** Call this after the store has loaded. */
  indexStored(): void {
    for (const [key, { player }] of this.#store.documents) {
      this.#keysByPlayer.set(player, [...this.#keysOf(player), key]);
    }
  }

  of(player: string): Reward[] {
    return this.#keysOf(player).flatMap((key) => this.#store.documents.get(key)?.rewards ?? []);
  }

  /** Adds rewards, and returns the key of the document that holds them. */
  add({ id, name }: KnownPlayer, items: readonly Item[]): string {
    const [key = this.#store.freeKey(`${id}/`), ...others] = this.#keysOf(id);
    const earlier = this.#store.documents.get(key)?.rewards ?? [];
    const rewards = [...earlier, ...items.map((item) => ({ item }))];
    this.#store.set(key, { player: id, name, rewards });
    this.#keysByPlayer.set(id, [key, ...others]);
    return key;
  }

  rewrite(player: string, edit: (reward: Reward) => readonly Reward[]): void {
    for (const key of this.#keysOf(player)) {
      const document = this.#store.documents.get(key);
      const before = document?.rewards ?? [];
      const rewards = before.flatMap(edit);
      if (!document || rewards.length === 0) this.#store.delete(key);
      else if (before.some((reward, i) => reward !== rewards[i])) {
        this.#store.set(key, { ...document, rewards });
      }
    }
    const left = this.#keysOf(player).filter((key) => this.#store.documents.has(key));
    if (left.length > 0) this.#keysByPlayer.set(player, left);
    else this.#keysByPlayer.delete(player);
  }

  #keysOf(player: string): readonly string[] {
    return this.#keysByPlayer.get(player) ?? [];
  }
}
