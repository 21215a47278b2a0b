/**
 * Holds kicks until the running action has finished. A plugin may kick a player in the middle of
 * one, such as a death. If the player were saved then, the items that drop next would exist twice.
 */
export class PendingKicks<Player> {
  readonly #reasons = new Map<Player, string>();
  readonly #disconnect: (player: Player, reason: string) => void;

  constructor(disconnect: (player: Player, reason: string) => void) {
    this.#disconnect = disconnect;
  }

  /** If a player is kicked twice, the first reason is used. */
  add(player: Player, reason: string): void {
    if (this.#reasons.has(player)) return;
    this.#reasons.set(player, reason);
    void Promise.resolve().then(() => this.run());
  }

  /** Call this before each tick too, because several ticks may run before any promise does. */
  run(): void {
    if (this.#reasons.size === 0) return;
    for (const [player, reason] of this.#reasons) {
      this.#reasons.delete(player);
      this.#disconnect(player, reason);
    }
  }
}
