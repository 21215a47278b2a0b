import { guard } from '@arenakit/base';
import { carried, type Minigame } from '@arenakit/core';
import { visibility } from '@arenakit/core/internal';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import type { JoiningPlayer, Identity } from '../file/format.js';

/** Connects the players of a recording. Nobody is online before their first join. */
export class ReplayPlayers {
  readonly #host: HeadlessHost;
  /** The latest connection of each player, by id. */
  readonly #clients = new Map<string, Client>();

  constructor(host: HeadlessHost) {
    this.#host = host;
  }

  clientOf(id: string): Client | undefined {
    return this.#clients.get(id);
  }

  /** Does nothing for a player who is already online. */
  connect(identity: Identity): HeadlessPlayer {
    const known = this.#clients.get(identity.id)?.player;
    if (known?.online) return known;
    const player = new HeadlessPlayer(this.#host, identity);
    this.#clients.set(identity.id, new Client(player));
    this.#host.connect(player);
    return player;
  }

  setProfile(id: string, { locale, permissions }: Pick<Identity, 'locale' | 'permissions'>): void {
    const player = this.#clients.get(id)?.player;
    if (!player) return;
    player.clientLocale = locale;
    player.permissions = permissions;
  }

  /**
   * Puts players in the state that they had when they asked to join. The recording does not hold
   * what they did outside the round.
   */
  prepareToJoin(arrivals: readonly JoiningPlayer[], mg: Minigame): HeadlessPlayer[] {
    const all = arrivals.map((arrival) => ({ arrival, player: this.connect(arrival) }));
    for (const { arrival, player } of all) {
      const { location, sneaking } = arrival;
      this.#clients.get(player.id)?.respawn();
      player.restoreBelongings(arrival.belongings);
      player.relocate(this.#host.getWorld(location.world) ? location : this.#host.spawn);
      this.setProfile(player.id, arrival);
      player.sneaking = sneaking;
      player.sprinting = arrival.sprinting ?? false;
      mg.use(visibility).setVanished(player, arrival.vanished ?? false);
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
