import type { Services } from '../engine/services.js';
import type { Cancel } from '../events/scope.js';
import type { ItemDeed, ItemUse } from '../host/item-use.js';
import type { Damage } from '../host/listener.js';
import type { HostPlayer } from '../host/player.js';
import type { Item } from '../world/item.js';
import { mayAct } from './reach.js';

/**
 * A feature's say in what any player does, in whichever plugin's round or in none. False vetoes. These
 * must not throw, so run a plugin's code through `guard`.
 */
export interface Interceptor {
  /** Before `server:connect`. */
  connected?(player: HostPlayer): void;
  /** Before any event. */
  mayChat?(player: HostPlayer, message: string): boolean;
  /** Before any event. */
  mayDamage?(player: HostPlayer, damage: Damage): boolean;
  /** Once the config and the events have allowed it. Of a spectator, only `interact` is asked. */
  mayUseItem?(player: HostPlayer, use: ItemUse): boolean;
  /** What is in their main hand may have changed. It is null for someone who cannot act. */
  holding?(player: HostPlayer, item: Item | null): void;
  /** By the end of the tick they may be somewhere else: they walked, were moved, died or respawned. */
  moving?(player: HostPlayer): void;
  /** They are about to join a round, leave one or disconnect, and still have the same things. */
  departing?(player: HostPlayer): void;
}

/** Asks the features that have asked to be. */
export class Interceptors {
  readonly #services: Services;
  #all: readonly Interceptor[] = [];

  constructor(services: Services) {
    this.#services = services;
  }

  add(interceptor: Interceptor): Cancel {
    this.#all = [...this.#all, interceptor];
    return () => (this.#all = this.#all.filter((other) => other !== interceptor));
  }

  connected(player: HostPlayer): void {
    for (const each of this.#all) each.connected?.(player);
  }

  moving(player: HostPlayer): void {
    for (const each of this.#all) each.moving?.(player);
  }

  mayChat(player: HostPlayer, message: string): boolean {
    return this.#all.every((each) => each.mayChat?.(player, message) !== false);
  }

  mayDamage(player: HostPlayer, damage: Damage): boolean {
    return this.#all.every((each) => each.mayDamage?.(player, damage) !== false);
  }

  /** Also false if the use itself took them out of play, or into or out of a round. */
  mayUseItem(player: HostPlayer, use: ItemUse): boolean {
    const { members } = this.#services;
    const member = members.get(player.id);
    const allowed = this.#all.every((each) => each.mayUseItem?.(player, use) !== false);
    return allowed && members.get(player.id) === member && mayAct(this.#services, player);
  }

  /** With whatever is in this slot. */
  mayUseSlot(player: HostPlayer, deed: ItemDeed, slot = player.heldSlot): boolean {
    const item = player.inventory[slot];
    // Not spread, which is ten times slower for deeds of so many shapes.
    return !item || this.mayUseItem(player, Object.assign({ item, slot }, deed));
  }

  noteHeld(player: HostPlayer): void {
    const able = player.online && !player.dead && mayAct(this.#services, player);
    for (const each of this.#all) each.holding?.(player, able ? player.heldItem : null);
  }

  /** For when it is not the item that has changed, but whether they can act. */
  noteHeldSoon(player: HostPlayer): void {
    this.#services.atEndOfTick(() => this.noteHeld(player));
  }

  departing(player: HostPlayer): void {
    for (const each of this.#all) each.holding?.(player, null);
    for (const each of this.#all) each.departing?.(player);
  }
}
