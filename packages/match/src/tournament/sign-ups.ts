import type { Minigame, Player } from '@arenakit/core';
import { handOver, parties } from '@arenakit/matchmaking';

/** The players who have signed up for the next tournament. A leader signs up the whole party. */
export class SignUps {
  readonly #mg: Minigame;
  readonly #players = new Map<string, Player>();

  constructor(mg: Minigame) {
    this.#mg = mg;
    mg.use(parties).onLeaderChange((change) => handOver(this.#players, change, (leader) => leader));
    mg.on('server:disconnect', ({ player }) => this.remove(player));
  }

  /** The entrants in order of signing up. Each party has the members that it has at this moment. */
  get entrants(): (readonly Player[])[] {
    return [...this.#players.values()].flatMap((player) => {
      const party = this.#mg.use(parties).of(player);
      if (!party) return [[player]];
      return party.leader.id === player.id ? [party.members] : [];
    });
  }

  add(player: Player): void {
    this.#players.set(player.id, player);
  }

  remove({ id }: Player): boolean {
    return this.#players.delete(id);
  }

  clear(): void {
    this.#players.clear();
  }
}
