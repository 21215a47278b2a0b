import { show } from '@arenakit/base';
import { InvalidArgumentError, type KnownPlayer } from '@arenakit/core';

/** Finds the players who are online, and keeps the order in which they are ticked. */
export class OnlinePlayers<Player extends KnownPlayer> {
  readonly #byId = new Map<string, Player>();
  /** The keys are names in lower case. */
  readonly #byName = new Map<string, Player>();

  values(): IterableIterator<Player> {
    return this.#byId.values();
  }

  get(idOrName: string): Player | undefined {
    return this.#byId.get(idOrName) ?? this.#byName.get(idOrName.toLowerCase());
  }

  /** Throws if a player with the same id or name is online. */
  add(player: Player): void {
    const name = player.name.toLowerCase();
    if (this.#byId.has(player.id) || this.#byName.has(name)) {
      throw new InvalidArgumentError(`${show(player.name)} is already connected.`);
    }
    this.#byId.set(player.id, player);
    this.#byName.set(name, player);
  }

  delete(player: Player): void {
    this.#byId.delete(player.id);
    this.#byName.delete(player.name.toLowerCase());
  }

  moveToEnd(id: string): void {
    const player = this.#byId.get(id);
    if (player && this.#byId.delete(id)) this.#byId.set(id, player);
  }
}
