import type { Host } from '../contracts/host/host.js';
import type { HostPlayer, Player } from '../contracts/host/player.js';

/** One reason for a player not to be seen. */
export interface Concealment {
  /** The ids of those who see them all the same. */
  readonly audience: ReadonlySet<string>;
  /** Whether they stay in the tab list. */
  readonly listed: boolean;
}

/** Who sees whom. A player who is hidden for several reasons is seen by those whom all allow. */
export class Visibility {
  readonly #host: Host;
  readonly #reasons = new WeakMap<Player, Map<unknown, Concealment>>();

  /** @internal */
  constructor(host: Host) {
    this.#host = host;
  }

  /** Undefined withdraws this reason. All of them end with the connection. */
  conceal(player: HostPlayer, reason: unknown, concealment: Concealment | undefined): void {
    const reasons = this.#reasons.get(player) ?? new Map<unknown, Concealment>();
    this.#reasons.set(player, reasons);
    if (concealment) reasons.set(reason, concealment);
    else reasons.delete(reason);

    const { capabilities } = this.#host;
    const all = [...reasons.values()];
    if (capabilities.has('tab-list')) player.setListed(all.every(({ listed }) => listed));
    if (!capabilities.has('hiding')) return;
    const [first, ...others] = all.map(({ audience }) => audience);
    const inAll = (id: string): boolean => others.every((audience) => audience.has(id));
    player.setAudience(first && others.length > 0 ? new Set([...first].filter(inAll)) : first);
  }

  sees(viewer: Player, player: Player): boolean {
    const reasons = this.#reasons.get(player)?.values() ?? [];
    return viewer === player || [...reasons].every(({ audience }) => audience.has(viewer.id));
  }
}
