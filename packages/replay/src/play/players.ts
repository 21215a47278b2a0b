import { guard } from '@arenakit/base';
import { carried, type Minigame } from '@arenakit/core';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import type { Arrival, Identity } from '../file/format.js';

/** A recording's players. Nobody is online before their first join. */
export class Players {
  readonly #host: HeadlessHost;
  /** The latest connection of each. */
  readonly #clients = new Map<string, Client>();

  constructor(host: HeadlessHost) {
    this.#host = host;
  }

  clientOf(id: string): Client | undefined {
    return this.#clients.get(id);
  }

  /** Does nothing to someone who is online. */
  connect(identity: Identity): HeadlessPlayer {
    const known = this.#clients.get(identity.id)?.player;
    if (known?.online) return known;
    const player = new HeadlessPlayer(this.#host, identity);
    this.#clients.set(identity.id, new Client(player));
    this.#host.connect(player);
    return player;
  }

  /** Makes them what they were when they asked to join, whatever they did outside the round. */
  arrive(arrivals: readonly Arrival[], mg: Minigame): HeadlessPlayer[] {
    const all = arrivals.map((arrival) => ({ arrival, player: this.connect(arrival) }));
    for (const { arrival, player } of all) {
      const { location, locale, permissions, sneaking } = arrival;
      this.#clients.get(player.id)?.respawn();
      player.restoreBelongings(arrival.belongings);
      player.relocate(this.#host.getWorld(location.world) ? location : this.#host.spawn);
      Object.assign(player, { clientLocale: locale, permissions, sneaking });
      for (const [name, saved] of Object.entries(arrival.carried)) {
        const load = (): unknown =>
          mg
            .use(carried)
            .states.get(name)
            ?.load(player, saved ?? null);
        guard(mg.log, `Loading the carried ${name}`, load, undefined);
      }
    }
    return all.map(({ player }) => player);
  }
}
