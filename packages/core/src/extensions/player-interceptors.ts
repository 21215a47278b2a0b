import { ExtensionList } from '@arenakit/base';
import type { ItemDeed, ItemUse } from '../contracts/host/item-use.js';
import type { Damage } from '../contracts/host/damage.js';
import type { HostPlayer } from '../contracts/host/player.js';
import type { PlayerInterceptor } from '../contracts/player-interceptor.js';
import type { Scheduler } from '../kernel/scheduler.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';
import type { PlayerNotifier } from '../round/round-context.js';

/** Runs the registered interceptors, oldest first. Any of them can refuse an action. */
export class PlayerInterceptors extends ExtensionList<PlayerInterceptor> implements PlayerNotifier {
  readonly #players: PlayerRegistry;
  readonly #scheduler: Scheduler;

  constructor(players: PlayerRegistry, scheduler: Scheduler) {
    super();
    this.#players = players;
    this.#scheduler = scheduler;
  }

  connected(player: HostPlayer): void {
    for (const each of this.all) each.connected?.(player);
  }

  moving(player: HostPlayer): void {
    for (const each of this.all) each.moving?.(player);
  }

  mayChat(player: HostPlayer, message: string): boolean {
    return this.all.every((each) => each.mayChat?.(player, message) !== false);
  }

  mayDamage(player: HostPlayer, damage: Damage): boolean {
    return this.all.every((each) => each.mayDamage?.(player, damage) !== false);
  }

  /** Also returns false if the use took the player out of play, or into or out of a round. */
  mayUseItem(player: HostPlayer, use: ItemUse): boolean {
    const { members } = this.#players;
    const member = members.get(player.id);
    const allowed = this.all.every((each) => each.mayUseItem?.(player, use) !== false);
    return allowed && members.get(player.id) === member && this.#players.mayAct(player);
  }

  /** Asks `mayUseItem` about the item in a slot. An empty slot is always allowed. */
  mayUseSlot(player: HostPlayer, details: ItemDeed, slot = player.heldSlot): boolean {
    const item = player.inventory[slot];
    // A spread would be ten times slower here, because the details have so many different shapes.
    return !item || this.mayUseItem(player, Object.assign({ item, slot }, details));
  }

  reportHeldItem(player: HostPlayer): void {
    const able = player.online && !player.dead && this.#players.mayAct(player);
    for (const each of this.all) each.holding?.(player, able ? player.heldItem : null);
  }

  /**
   * Reports the held item at the end of the tick. Call it when the player gains or loses the
   * ability to act.
   */
  reportHeldItemSoon(player: HostPlayer): void {
    this.#scheduler.atEndOfTick(() => this.reportHeldItem(player));
  }

  departing(player: HostPlayer): void {
    for (const each of this.all) each.holding?.(player, null);
    for (const each of this.all) each.departing?.(player);
  }
}
