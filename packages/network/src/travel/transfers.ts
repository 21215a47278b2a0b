import type { Player } from '@arenakit/core';
import { parties } from '@arenakit/matchmaking';
import { firstGame, type NetworkContext } from '../context.js';
import type { Address } from '../wire/messages.js';

interface TransferOptions {
  readonly ticket?: string | undefined;
  /** It is called if the player is still on this server when the time for the move is over. */
  readonly onStayed?: () => void;
}

/**
 * Sends players to other servers. Without a proxy, a player leaves at once. Behind a proxy, the
 * player stays until the proxy has reached the other server, and the proxy does not say if it
 * fails. So the player counts as travelling until they disconnect, or until the time is over.
 */
export class Transfers {
  readonly #context: NetworkContext;
  readonly #timeoutMs: number;
  /** The timer of each player who waits for the proxy, by id. */
  readonly #waiting = new Map<string, NodeJS.Timeout>();
  /** The connections that are about to end because of a transfer. */
  readonly #sent = new WeakSet<Player>();

  constructor(context: NetworkContext, timeoutMs: number) {
    this.#context = context;
    this.#timeoutMs = timeoutMs;
    const { everyGame } = context.engine;
    everyGame.on('server:disconnect', ({ player }) => this.#stopWaiting(player.id));
    // This runs before the party would keep the player's place.
    everyGame.on('server:disconnect', ({ player }) => this.#leaveParty(player), Infinity);
  }

  /** True if a player is waiting for the proxy to move them. */
  get busy(): boolean {
    return this.#waiting.size > 0;
  }

  send(player: Player, to: Address, { ticket, onStayed }: TransferOptions = {}): void {
    const { gateway, travelling } = this.#context;
    this.#sent.add(player);
    gateway.transfer(player, to, ticket);
    if (!player.online) return;
    this.#stopWaiting(player.id);
    travelling.add(player.id);
    const giveUp = (): void => {
      this.#stopWaiting(player.id);
      this.#sent.delete(player);
      this.#reportFailure(player, to);
      onStayed?.();
    };
    this.#waiting.set(player.id, setTimeout(giveUp, this.#timeoutMs));
  }

  stop(): void {
    for (const id of this.#waiting.keys()) this.#stopWaiting(id);
  }

  /** A party travels with its players, so none of it stays behind on this server. */
  #leaveParty(player: Player): void {
    if (this.#sent.has(player)) firstGame(this.#context)?.use(parties).leave(player);
  }

  #stopWaiting(id: string): void {
    clearTimeout(this.#waiting.get(id));
    if (this.#waiting.delete(id)) this.#context.travelling.delete(id);
  }

  #reportFailure(player: Player, { name }: Address): void {
    firstGame(this.#context)?.locale.send(player, 'arenakit.network.not-moved', { server: name });
    this.#context.bus.log.warn(
      `The proxy did not move ${player.name} to ${name}. Check that the proxy's config has a ` +
        `server named ${name}, and that the proxy can reach it.`,
    );
  }
}
