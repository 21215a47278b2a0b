import { InvalidArgumentError, show, type Json } from '@arenakit/base';
import type { Display } from '../../contracts/host/display.js';
import type { Host } from '../../contracts/host/host.js';
import {
  GAME_MODES,
  type Effect,
  type GameMode,
  type HostPlayer,
} from '../../contracts/host/player.js';
import { maxHealthOf, upToFull } from '../../contracts/host/vitals.js';
import { namespaced } from '../../contracts/world/item-traits.js';
import { buildFor, type Item, type ItemInput } from '../../contracts/world/item.js';
import type { Location } from '../../contracts/world/position.js';
import { TICKS_PER_SECOND, toTicks } from '../../kernel/scheduler.js';
import { OfflineInventory } from './offline-inventory.js';

const doNothing = (): void => undefined;

const NO_DISPLAY: Display = {
  showTitle: doNothing,
  showActionBar: doNothing,
  playSound: doNothing,
  setBossBar: doNothing,
  setSidebar: doNothing,
  setMenu: doNothing,
  setNameColor: doNothing,
  offerResourcePack: doNothing,
};

/**
 * The `body` of a member who is disconnected. A host need not allow access to a connection that has
 * ended. So this object shows the player as they were, and keeps the plugin's changes until they
 * return.
 */
export class DisconnectedPlayer implements HostPlayer {
  readonly id: string;
  readonly name: string;
  readonly locale: string;
  readonly skin: HostPlayer['skin'];
  readonly online = false;
  readonly dead: boolean;
  readonly heldSlot: number;
  readonly display = NO_DISPLAY;
  location: Location;
  gameMode: GameMode;
  health: number;
  maxHealth: number;
  food: number;
  effects: readonly Effect[];
  receipt: number;
  chosenLocale: string | undefined;
  readonly #inventory: OfflineInventory;
  /** The part of a fall that came before the disconnect. */
  #fallDistance: number;
  /** The latest change of each kind. */
  readonly #changes = new Map<string, (player: HostPlayer) => void>();

  constructor(player: HostPlayer, host: Host) {
    this.id = player.id;
    this.name = player.name;
    this.locale = player.locale;
    this.skin = player.skin;
    this.dead = player.dead;
    this.heldSlot = player.heldSlot;
    this.location = player.location;
    this.gameMode = player.gameMode;
    this.health = player.health;
    this.maxHealth = maxHealthOf(player);
    this.food = player.food;
    this.effects = player.effects;
    this.receipt = player.receipt;
    this.#fallDistance = player.fallDistance ?? 0;
    this.#inventory = new OfflineInventory(player.inventory, host);
  }

  get inventory(): readonly (Item | null)[] {
    return this.#inventory.inventory;
  }

  get heldItem(): Item | null {
    return this.inventory[this.heldSlot] ?? null;
  }

  /** Applies the kept changes to the player's new connection. */
  applyTo(player: HostPlayer): void {
    player.relocate(this.location);
    if (this.#fallDistance > 0) player.resumeFall?.(this.#fallDistance);
    this.#inventory.applyTo(player);
    for (const change of this.#changes.values()) change(player);
  }

  relocate(to: Location): void {
    this.location = to;
    this.#fallDistance = 0;
  }

  give(item: ItemInput): number {
    return this.#inventory.give(buildFor(this, item));
  }

  setSlot(slot: number, item: ItemInput | null): void {
    this.#inventory.set(slot, item && buildFor(this, item));
  }

  setGameMode(mode: GameMode): void {
    if (!GAME_MODES.includes(mode)) {
      throw new InvalidArgumentError(`${show(mode)} is not one of ${GAME_MODES.join(', ')}.`);
    }
    this.gameMode = mode;
    // A new game mode resets flight.
    this.#changes.delete('flight');
    this.#changes.set('mode', (player) => player.setGameMode(mode));
  }

  /** A disconnected player cannot die, so a health of 0 does nothing. */
  setHealth(value: number): void {
    const health = upToFull(value, 'Health', this.maxHealth);
    if (this.dead || health === 0) return;
    this.health = health;
    // This change must come after a change of the maximum. The host warns if the value is too high.
    this.#changes.delete('health');
    this.#changes.set('health', (player) => player.setHealth(value));
  }

  setMaxHealth(maxHealth: number): void {
    this.maxHealth = maxHealth;
    this.#changes.set('maxHealth', (player) => player.setMaxHealth?.(maxHealth));
    if (this.health > maxHealth || this.#changes.has('health')) {
      this.setHealth(Math.min(this.health, maxHealth));
    }
  }

  clearCursor(): void {
    this.#changes.set('cursor', (player) => player.clearCursor?.());
  }

  extinguish(): void {
    this.#changes.set('fire', (player) => player.extinguish?.());
  }

  allowFlight(allowed: boolean): void {
    this.#changes.set('flight', (player) => player.allowFlight?.(allowed));
  }

  setLevel(level: number, progress: number): void {
    this.#changes.set('level', (player) => player.setLevel?.(level, progress));
  }

  setFood(value: number): void {
    const food = (this.food = upToFull(value, 'Food'));
    this.#changes.set('food', (player) => player.setFood(food));
  }

  addEffect(
    name: string,
    { seconds, amplifier = 0 }: { seconds: number; amplifier?: number },
  ): void {
    const type = namespaced(name);
    const ticks = toTicks(seconds, 'An effect');
    this.removeEffect(type);
    this.effects = [...this.effects, { type, amplifier, ticks }];
    const options = { seconds: ticks / TICKS_PER_SECOND, amplifier };
    this.#changes.set(type, (player) => player.addEffect(type, options));
  }

  removeEffect(name: string): void {
    const type = namespaced(name);
    this.effects = this.effects.filter((effect) => effect.type !== type);
    this.#changes.set(type, (player) => player.removeEffect(type));
  }

  readonly hasPermission = (): boolean => false;
  readonly teleport = (): boolean => false;
  readonly hurt = (): boolean => false;
  readonly captureBelongings = (): Json => null;
  readonly sendMessage = doNothing;
  readonly push = doNothing;
  readonly clearBelongings = doNothing;
  readonly restoreBelongings = doNothing;
  readonly setFrozen = doNothing;
  readonly setFlight = doNothing;
  readonly setAudience = doNothing;
  readonly setListed = doNothing;
}
