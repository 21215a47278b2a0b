import type { MGPlayer } from '@arenakit/core';

/** Returns true if the player is in play, or is waiting to respawn. */
export const isStanding = (player: MGPlayer): boolean =>
  player.inRound && (!player.spectating || player.respawning);

/** Tracks who has taken part in one play, who is still standing, and who went out last. */
export class Contestants {
  /** The key is the player's id, so that a player who leaves and comes back counts once. */
  readonly #byId = new Map<string, MGPlayer>();
  readonly #standing = new Set<MGPlayer>();
  /** The players who went out in the latest tick in which anyone did. */
  #lastOut = new Set<MGPlayer>();
  #tickIsOver = true;
  readonly #removedByDeath = new WeakSet<MGPlayer>();
  readonly #atEndOfTick: (run: () => void) => void;

  constructor(atEndOfTick: (run: () => void) => void) {
    this.#atEndOfTick = atEndOfTick;
  }

  get all(): MGPlayer[] {
    return [...this.#byId.values()];
  }

  /** True if the last players all died in one tick, and their deaths took them out of the round. */
  get diedTogether(): boolean {
    return [...this.#lastOut].filter((player) => this.#removedByDeath.has(player)).length > 1;
  }

  /**
   * The players who share a draw: those who are standing, or else those who went out together
   * at the end. A player who has quit is never among them.
   */
  get unbeaten(): MGPlayer[] {
    if (this.#standing.size > 0 || this.#lastOut.size < 2) return [...this.#standing];
    return [...this.#lastOut].filter((it) => it.inRound || this.#removedByDeath.has(it));
  }

  setStanding(player: MGPlayer): void {
    this.#byId.set(player.id, player);
    this.#standing.add(player);
  }

  setOut(player: MGPlayer, { removedByDeath = false } = {}): void {
    if (!this.#standing.delete(player)) return;
    if (removedByDeath) this.#removedByDeath.add(player);
    if (this.#tickIsOver) {
      this.#tickIsOver = false;
      this.#lastOut = new Set();
      this.#atEndOfTick(() => (this.#tickIsOver = true));
    }
    this.#lastOut.add(player);
  }
}
