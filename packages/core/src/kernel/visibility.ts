import type { Host } from '../contracts/host/host.js';
import type { HostPlayer, Player } from '../contracts/host/player.js';

/** One reason why a player is hidden. */
export interface Concealment {
  /** The ids of the players who can still see the hidden player. */
  readonly audience: ReadonlySet<string>;
  /** Whether the hidden player stays in the tab list. */
  readonly listed: boolean;
}

/**
 * Decides who sees whom. If a player is hidden for several reasons, a viewer must be allowed by
 * every reason.
 */
export class Visibility {
  readonly #host: Host;
  readonly #reasons = new WeakMap<Player, Map<unknown, Concealment>>();

  /** @internal */
  constructor(host: Host) {
    this.#host = host;
  }

  /**
   * Hides a player for a reason. Pass undefined to remove that reason. All reasons end when the
   * player disconnects.
   */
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
