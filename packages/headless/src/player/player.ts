/* eslint-disable prefer-rest-params -- Interceptors receive the arguments exactly as passed. */
import { check, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  readLocation,
  StorageError,
  type Effect,
  type GameMode,
  type HostBorder,
  type HostPlayer,
  type Item,
  type ItemInput,
  type Json,
  type Location,
  type Player,
  type Position,
  type Skin,
  type Spot,
} from '@arenakit/core';
import {
  assertDamage,
  assertMaxHealth,
  assertPosition,
  buildFor,
  GAME_MODES,
  namespaced,
  TOO_MUCH_HEALTH,
  upToFull,
} from '@arenakit/core/internal';
import { literal, type Text } from '@arenakit/text';
import type { HeadlessHost } from '../host.js';
import type { PlayerMethod } from '../interceptors.js';
import { readKnownItem } from '../items/known.js';
import { touchesGround } from '../physics/collider.js';
import type { HeadlessWorld } from '../world/world.js';
import { changedParts } from './belongings-changes.js';
import { belongingsSchema, EMPTY_BELONGINGS, type Belongings } from './belongings.js';
import { BodyState } from './body-state.js';
import { HeadlessDisplay } from './display.js';
import { addItem, readSlotChange } from './inventory.js';
import { grants, type Profile } from './profile.js';
import { effectsAfterTick, effectsChange, foodChange, healthBoost, readEffect } from './vitals.js';

/**
 * Holds the state of one player on the server. Use a `Client` to act as that player.
 *
 * @example
 * ```ts
 * import { createHeadlessHost, HeadlessPlayer } from 'arenakit/headless';
 *
 * const host = await createHeadlessHost();
 * const ann = new HeadlessPlayer(host, { name: 'Ann', permissions: ['spleef.*'] });
 * host.connect(ann);
 * ann.give('iron_sword');
 * ```
 */
export class HeadlessPlayer implements HostPlayer {
  readonly id: string;
  readonly name: string;
  /** The IP address of the player's client, if they have one. */
  readonly address: string | undefined;
  readonly display: HeadlessDisplay = new HeadlessDisplay(this);
  clientLocale: string;
  chosenLocale: string | undefined;
  skin: Skin | undefined;
  permissions: readonly string[];
  online = false;
  /** The reason that the player was shown, if a kick has ended this connection. */
  kickReason: string | undefined;
  location: Location;
  receipt: number;
  frozen = false;
  sneaking = false;
  sprinting = false;
  /** @internal The velocity of the latest push, until a `Walker` applies it. */
  velocity: Position | undefined;
  /** @internal */
  bodyState = new BodyState();
  /** Whether the player is shown in the tab list. */
  listed = true;
  /** @internal */
  vanished = false;
  /** Whether others see the name above this player's head. */
  nameTagShown = true;
  /** The place that the player's compasses point to. Undefined means the host's spawn. */
  compass: Position | undefined;
  /** @internal The player's border, and the host tick at which it was set. */
  border: { readonly shape: HostBorder; readonly setAt: number } | undefined;
  readonly #host: HeadlessHost;
  #belongings: Belongings;
  #visibleTo: ReadonlySet<string> | undefined;

  /**
   * Starts from this player's saved state, if there is one. Pass the player to `host.connect`.
   * Throws an `UnreadableDocumentError` if that state is damaged.
   */
  constructor(host: HeadlessHost, { name, id, address, locale = 'en', permissions = [] }: Profile) {
    if (typeof name !== 'string' || name === '') {
      throw new InvalidArgumentError(`A player needs a name, but got ${show(name)}.`);
    }
    this.#host = host;
    this.id = id ?? name.toLowerCase();
    this.name = name;
    this.address = address;
    this.clientLocale = locale;
    this.permissions = permissions;
    const saved = host.savedPlayer(this.id);
    this.#belongings = saved?.belongings ?? EMPTY_BELONGINGS;
    this.receipt = saved?.receipt ?? 0;
    this.location = saved && host.getWorld(saved.location.world) ? saved.location : host.spawn;
  }

  get locale(): string {
    return this.chosenLocale ?? this.clientLocale;
  }

  get host(): HeadlessHost {
    return this.#host;
  }

  get world(): HeadlessWorld {
    return this.#host.requireWorld(this.location.world);
  }

  get belongings(): Belongings {
    return this.#belongings;
  }

  get inventory(): readonly (Item | null)[] {
    return this.#belongings.inventory;
  }

  get heldSlot(): number {
    return this.#belongings.heldSlot;
  }

  get heldItem(): Item | null {
    return this.inventory[this.heldSlot] ?? null;
  }

  get health(): number {
    return this.#belongings.health;
  }

  get maxHealth(): number {
    return this.#belongings.maxHealth + (this.#host.legacyRules ? 0 : healthBoost(this.effects));
  }

  /** The extra health from the Absorption effect, which is lost first. */
  get absorption(): number {
    return this.#belongings.absorption;
  }

  /** Saturation is used up before the hunger bar goes down. */
  get saturation(): number {
    return this.#belongings.saturation;
  }

  get burning(): boolean {
    return this.#belongings.fireTicks > 0;
  }

  /** @internal */
  get fallDistance(): number {
    return this.#host.rules.fallDistance(this);
  }

  get dead(): boolean {
    return this.health === 0;
  }

  get food(): number {
    return this.#belongings.food;
  }

  get effects(): readonly Effect[] {
    return this.#belongings.effects;
  }

  get gameMode(): GameMode {
    return this.#belongings.gameMode;
  }

  /** This comes from the shapes of the blocks, so a client cannot lie about it. */
  get onGround(): boolean {
    const world = this.#host.getWorld(this.location.world);
    return world !== undefined && touchesGround(world, this.location);
  }

  /** Changes belongings directly, without asking the engine. */
  edit(changed: Partial<Belongings>): void {
    Object.freeze(changed.inventory);
    this.#belongings = Object.freeze(Object.assign({}, this.#belongings, changed));
    if ('inventory' in changed || 'heldSlot' in changed) this.#host.heldItems.markChanged(this);
    for (const part of changedParts(changed)) this.#host.changes.emit(part, this);
  }

  hasPermission(node: string): boolean {
    return grants(this.permissions, node);
  }

  canSee(other: { readonly id: string }): boolean {
    const seen = this.#host.getPlayer(other.id);
    return seen !== undefined && (seen === this || (seen.#visibleTo?.has(this.id) ?? true));
  }

  sendMessage(message: Text | string): void {
    this.#host.changes.emit(
      'message',
      this,
      typeof message === 'string' ? literal(message) : message,
    );
  }

  teleport(to: Spot): boolean {
    return this.#intercept('teleport', arguments, () => {
      const location = readLocation(to, `The destination of ${this.name}`, this.location.world);
      this.#host.requireWorld(location.world);
      if (this.#host.listener?.mayTeleport(this, location) === false) return false;
      this.relocate(location);
      return true;
    });
  }

  relocate(to: Location): void {
    const from = this.location;
    this.location = to;
    if (this.online && from.world !== to.world) {
      this.#host.getWorld(from.world)?.onlinePlayers.delete(this);
      this.#host.getWorld(to.world)?.onlinePlayers.add(this);
    }
    this.velocity = undefined;
    this.bodyState.descent = this.bodyState.earlierFall = 0;
    this.bodyState.using = undefined;
    this.#host.changes.emit('teleported', this, from);
  }

  give(item: ItemInput): number {
    // A recording can store an item, but not a builder.
    const built = buildFor(this, item);
    return this.#intercept('give', [built], () => {
      const { slots, left } = addItem(this.inventory, readKnownItem(built));
      this.edit({ inventory: slots });
      return left;
    });
  }

  setSlot(slot: number, input: ItemInput | null): void {
    const built = input && buildFor(this, input);
    this.#intercept('setSlot', [slot, built], () => {
      this.put(slot, readSlotChange(this.inventory, slot, built));
    });
  }

  /** @internal Sets a slot without checks. Use it for an item that is already in the game. */
  put(slot: number, item: Item | null): void {
    this.edit({ inventory: this.inventory.map((there, i) => (i === slot ? item : there)) });
  }

  setGameMode(gameMode: GameMode): void {
    this.#intercept('setGameMode', arguments, () => {
      if (!GAME_MODES.includes(gameMode)) {
        throw new InvalidArgumentError(`${show(gameMode)} is not one of ${GAME_MODES.join(', ')}.`);
      }
      const mayFly = gameMode === 'creative' || gameMode === 'spectator';
      this.edit({ gameMode, mayFly, flying: gameMode === 'spectator' });
    });
  }

  /** Has no effect on a dead player, who must respawn. */
  setHealth(value: number): void {
    this.#intercept('setHealth', arguments, () => {
      const health = upToFull(value, 'Health', this.maxHealth);
      if (value > health) this.#host.warnOnce(TOO_MUCH_HEALTH);
      if (this.dead) return;
      if (health > 0) this.edit({ health });
      else this.#host.rules.kill(this, { cause: 'other', amount: this.health });
    });
  }

  setMaxHealth(maxHealth: number): void {
    this.#intercept('setMaxHealth', arguments, () => {
      assertMaxHealth(maxHealth);
      this.edit({ maxHealth });
      if (this.health > this.maxHealth) this.edit({ health: this.maxHealth });
    });
  }

  /** @internal */
  clearCursor(): void {
    this.#intercept('clearCursor', arguments, () => {
      if (this.belongings.cursor && !this.#host.legacyRules) this.edit({ cursor: null });
    });
  }

  extinguish(): void {
    this.#intercept('extinguish', arguments, () => {
      if (this.burning) this.edit({ fireTicks: 0 });
    });
  }

  /** @internal */
  resumeFall(distance: number): void {
    if (!this.#host.legacyRules) this.bodyState.earlierFall = distance;
  }

  hurt(amount: number, { attacker }: { readonly attacker?: Player | undefined } = {}): boolean {
    return this.#intercept('hurt', arguments, () => {
      assertDamage(amount);
      const source = attacker && this.#host.getPlayer(attacker.id);
      return this.#host.rules.hurt(this, { cause: 'other', amount, attacker: source });
    });
  }

  push(velocity: Position): void {
    assertPosition(velocity, 'A velocity');
    if (this.frozen) return;
    this.velocity = { x: velocity.x, y: velocity.y, z: velocity.z };
    this.#host.changes.emit('pushed', this, this.velocity);
  }

  setFood(food: number): void {
    this.#intercept('setFood', arguments, () => this.edit(foodChange(this.#belongings, food)));
  }

  addEffect(
    type: string,
    { seconds, amplifier = 0 }: { seconds: number; amplifier?: number },
  ): void {
    this.#intercept('addEffect', arguments, () => {
      const effect = readEffect(type, seconds, amplifier);
      this.#host.names.checkEffect(effect.type);
      this.#host.rules.setEffect(this, effect);
    });
  }

  removeEffect(type: string): void {
    this.#intercept('removeEffect', arguments, () => {
      this.#host.names.checkEffect(namespaced(type));
      this.setEffects(this.effects.filter((effect) => effect.type !== namespaced(type)));
    });
  }

  /** @internal Replaces the effects, and takes away the health that came with an effect that ends. */
  setEffects(effects: readonly Effect[]): void {
    this.edit(effectsChange(this.#belongings, effects));
    if (this.health > this.maxHealth) this.edit({ health: this.maxHealth });
  }

  /** @internal Clients count effects down by themselves, so only the end of one emits an event. */
  tickEffects(): void {
    const effects = effectsAfterTick(this.effects);
    if (effects.length < this.effects.length) this.setEffects(effects);
    else this.#belongings = Object.freeze({ ...this.#belongings, effects });
  }

  captureBelongings(): Json {
    return this.#belongings;
  }

  clearBelongings(): void {
    this.bodyState = new BodyState();
    this.edit({ ...EMPTY_BELONGINGS, gameMode: this.gameMode });
  }

  restoreBelongings(saved: Json): void {
    this.edit(check(belongingsSchema, saved, (fault) => new StorageError(`damaged (${fault})`)));
    this.bodyState = new BodyState();
  }

  setFrozen(frozen: boolean): void {
    this.frozen = frozen;
    this.#host.changes.emit('abilities', this);
  }

  setFlight(allowed: boolean): void {
    this.edit({ mayFly: allowed, flying: allowed });
  }

  /** Has no effect in spectator mode, where a player who cannot fly would fall through the world. */
  allowFlight(allowed: boolean): void {
    if (this.gameMode === 'spectator') return;
    this.edit({ mayFly: allowed, flying: allowed && this.#belongings.flying });
  }

  setLevel(level: number, levelProgress: number): void {
    this.edit({ level, levelProgress });
  }

  setCompass(target: Position | undefined): void {
    this.compass = target;
  }

  setBorder(shape: HostBorder | undefined): void {
    this.border = shape && { shape, setAt: this.#host.ticks };
  }

  setNameTagShown(shown: boolean): void {
    this.nameTagShown = shown;
    this.#host.changes.emit('name-tag', this);
  }

  setAudience(ids: ReadonlySet<string> | undefined): void {
    this.#visibleTo = ids;
    this.#host.changes.emit('visibility', this);
  }

  /** @internal */
  setVanished(vanished: boolean): void {
    this.vanished = vanished;
    this.#host.changes.emit('visibility', this);
  }

  setListed(listed: boolean): void {
    this.listed = listed;
    this.#host.changes.emit('visibility', this);
  }

  #intercept<Result>(
    method: PlayerMethod<'body'>,
    args: ArrayLike<unknown>,
    action: () => Result,
  ): Result {
    return this.#host.interceptors.call('body', this, method, args, action);
  }
}
