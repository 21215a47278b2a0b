import type { DocumentCollection } from '../../kernel/document-collection.js';
import type { Deposit } from './deposit.js';

/** Keeps the stored deposits, and finds them by player. */
export class DepositStore {
  readonly #store: DocumentCollection<readonly Deposit[]>;
  readonly #keysByPlayer = new Map<string, Set<string>>();

  constructor(store: DocumentCollection<readonly Deposit[]>) {
    this.#store = store;
  }

  /** Call this after the store has loaded. */
  indexStored(): void {
    for (const [key, deposits] of this.#store.documents) this.#index(key, deposits);
  }

  newest(player: string): Deposit | undefined {
    return [...(this.#keysByPlayer.get(player) ?? [])]
      .flatMap((key) => this.#store.documents.get(key) ?? [])
      .filter((deposit) => deposit.player === player)
      .sort((a, b) => b.serial - a.serial)[0];
  }

  /** Stores the deposits in one document, and resolves when it is durable. */
  async add(deposits: readonly Deposit[]): Promise<void> {
    const key = this.#store.freeKey('');
    this.#store.set(key, deposits);
    this.#index(key, deposits);
    await this.#store.flush([key]);
  }

  replace(old: Deposit, fresh: Deposit): void {
    this.#rewrite(old.player, (deposit) => [deposit === old ? fresh : deposit]);
  }

  /** Deletes the deposits that this receipt marks as returned. */
  discard(player: string, receipt: number): void {
    this.#rewrite(player, (deposit) => (deposit.serial <= receipt ? [] : [deposit]));
  }

  #index(key: string, deposits: readonly Deposit[]): void {
    for (const { player } of deposits) {
      this.#keysByPlayer.set(
        player,
        (this.#keysByPlayer.get(player) ?? new Set<string>()).add(key),
      );
    }
  }

  #rewrite(player: string, edit: (deposit: Deposit) => Deposit[]): void {
    const keys = this.#keysByPlayer.get(player) ?? new Set<string>();
    for (const key of keys) {
      const before = this.#store.documents.get(key) ?? [];
      const after = before.flatMap((deposit) =>
        deposit.player === player ? edit(deposit) : [deposit],
      );
      if (after.length === 0) this.#store.delete(key);
      else if (before.some((deposit, i) => deposit !== after[i])) this.#store.set(key, after);
      if (!after.some((deposit) => deposit.player === player)) keys.delete(key);
    }
    if (keys.size === 0) this.#keysByPlayer.delete(player);
  }
}
