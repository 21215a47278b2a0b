import { ExtensionList, type Cancel } from '@arenakit/base';
import type { Host, KnownPlayer } from '../contracts/host/host.js';
import type { HostPlayer, Player } from '../contracts/host/player.js';

/** The permission to see vanished players. */
export const SEE_VANISHED = 'arenakit.vanish.see';

/** How deep a name may be nested in a message's values, as in `{ winners: [{ name }] }`. */
const DEEPEST_NAME = 4;

/** Someone who reads messages: a player, or the console. */
interface Reader {
  readonly id?: string;
  hasPermission(node: string): boolean;
}

function contains(value: unknown, name: string, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return value === name;
  return depth < DEEPEST_NAME && Object.values(value).some((it) => contains(it, name, depth + 1));
}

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
  /** The name of each vanished player, by id. */
  readonly #vanished = new Map<string, string>();
  readonly #vanishListeners = new ExtensionList<(player: Player) => void>();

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

  /**
   * Marks a player as vanished, so that they are neither named nor counted. The mark outlasts a
   * disconnect. Use `conceal` to hide their body.
   */
  setVanished(player: Player, vanished: boolean): void {
    const { id, name } = player;
    if (vanished) this.#vanished.set(id, name);
    else this.#vanished.delete(id);
    this.#host.getPlayer(id)?.setVanished?.(vanished);
    for (const listener of this.#vanishListeners.all) listener(player);
  }

  /** Listens for players who vanish or appear. It is not an event, so recordings do not have it. */
  onVanishing(listener: (player: Player) => void): Cancel {
    return this.#vanishListeners.register(listener);
  }

  isVanished({ id }: { readonly id: string }): boolean {
    return this.#vanished.has(id);
  }

  /** Returns false if the player has vanished, and the reader may not know that they are here. */
  mayKnowOf(reader: Reader, { id }: { readonly id: string }): boolean {
    return !this.#vanished.has(id) || reader.id === id || reader.hasPermission(SEE_VANISHED);
  }

  /** Joins the names of the players whom the reader may know of. Returns `???` if there are none. */
  namesFor(reader: Reader, players: readonly KnownPlayer[], separator = ', '): string {
    const known = players.filter((player) => this.mayKnowOf(reader, player));
    return known.map(({ name }) => name).join(separator) || '???';
  }

  /** Returns false if a message's values name a vanished player whom the reader may not know of. */
  mayRead(reader: Reader, values: unknown): boolean {
    for (const [id, name] of this.#vanished) {
      if (contains(values, name) && !this.mayKnowOf(reader, { id })) return false;
    }
    return true;
  }

  sees(viewer: Player, player: Player): boolean {
    const reasons = this.#reasons.get(player)?.values() ?? [];
    return viewer === player || [...reasons].every(({ audience }) => audience.has(viewer.id));
  }
}
