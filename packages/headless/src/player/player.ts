/* eslint-disable prefer-rest-params -- Interceptors receive the arguments exactly as passed. */
import { check, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  readItem,
  readLocation,
  StorageError,
  type Effect,
  type GameMode,
  type HostPlayer,
  type Item,
  type ItemInput,
  type Json,
  type Location,
  type Player,
  type Position,
  type Spot,
} from '@arenakit/core';
import {
  assertDamage,
  assertMaxHealth,
  assertPosition,
  buildFor,
  GAME_MODES,
  namespaced,
  SLOTS,
  stackTogether,
  TOO_MUCH_HEALTH,
  toTicks,
  upToFull,
} from '@arenakit/core/internal';
import { effectLevel } from '@arenakit/game-data';
import { literal, type Text } from '@arenakit/text';
import type { HeadlessHost } from '../host.js';
import type { PlayerMethod } from '../interceptors.js';
import { assertKnownItem, readKnownItem } from '../items/known.js';
import { PLAYER_SIZE } from '../physics/box.js';
import { Collider } from '../physics/collider.js';
import type { HeadlessWorld } from '../world/world.js';
import { belongingsSchema, EMPTY_BELONGINGS, type Belongings } from './belongings.js';
import { BodyState } from './body-state.js';
import { HeadlessDisplay } from './display.js';
import { addItem, assertSlot } from './inventory.js';

export interface Profile {
  readonly name: string;
  /** The default is the name in lower case. */
  readonly id?: string;
  readonly locale?: string;
  /**
   * Permission nodes such as `spleef.lobby.create`. `spleef.*` grants every node below `spleef`,
   * and `*` grants everything.
   */
  readonly permissions?: readonly string[];
}

const HEALTH_PER_BOOST_LEVEL = 4;

/** A player whose feet are less than this far above a block stands on that block. */
const GROUND_TOLERANCE = 0.001;

const FIELDS_BY_EVENT = {
  inventory: ['inventory', 'cursor', 'heldSlot'],
  vitals: [
    'health',
    'food',
    'experience',
    'level',
    'effects',
    'maxHealth',
    'absorption',
    'saturation',
  ],
  abilities: ['gameMode', 'mayFly', 'flying'],
} as const;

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
  readonly display: HeadlessDisplay = new HeadlessDisplay(this);
  clientLocale: string;
  chosenLocale: string | undefined;
  permissions: readonly string[];
  online = false;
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
  /** Whether others see the name above this player's head. */
  nameTagShown = true;
  /** The place that the player's compasses point to. Undefined means the host's spawn. */
  compass: Position | undefined;
  readonly #host: HeadlessHost;
  #belongings: Belongings;
  #visibleTo: ReadonlySet<string> | undefined;

  /** Starts from this player's saved state, if there is one. Pass the player to `host.connect`. */
  constructor(host: HeadlessHost, { name, id, locale = 'en', permissions = [] }: Profile) {
    if (typeof name !== 'string' || name === '') {
      throw new InvalidArgumentError(`A player needs a name, but got ${show(name)}.`);
    }
    this.#host = host;
    this.id = id ?? name.toLowerCase();
    this.name = name;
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
    const boost = HEALTH_PER_BOOST_LEVEL * effectLevel(this, 'minecraft:health_boost');
    return this.#belongings.maxHealth + (this.#host.legacyRules ? 0 : boost);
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
    const { x, y, z, world: name } = this.location;
    const world = this.#host.getWorld(name);
    if (!world) return false;
    return new Collider(world, PLAYER_SIZE).dropAt(x, y, z, GROUND_TOLERANCE) < GROUND_TOLERANCE;
  }

  /** Changes belongings directly, without asking the engine. */
  edit(changed: Partial<Belongings>): void {
    Object.freeze(changed.inventory);
    this.#belongings = Object.freeze(Object.assign({}, this.#belongings, changed));
    if ('inventory' in changed || 'heldSlot' in changed) this.#host.heldItems.markChanged(this);
    for (const change of ['inventory', 'vitals', 'abilities'] as const) {
      if (FIELDS_BY_EVENT[change].some((key) => key in changed))
        this.#host.changes.emit(change, this);
    }
  }

  hasPermission(node: string): boolean {
    const wanted = node.toLowerCase();
    return this.permissions
      .map((granted) => granted.toLowerCase())
      .some((granted) =>
        granted.endsWith('*') ? wanted.startsWith(granted.slice(0, -1)) : granted === wanted,
      );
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
      assertSlot(slot, SLOTS);
      const item = built === null ? null : readItem(built);
      // An item that the player already has may have come from a map or a save. It can be moved
      // even if its type is unknown.
      if (item && !this.inventory.some((own) => own && stackTogether(own, item)))
        assertKnownItem(item);
      this.put(slot, item);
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
    this.#intercept('setFood', arguments, () => {
      const level = upToFull(food, 'Food');
      this.edit({ food: level, saturation: Math.min(level, this.saturation) });
    });
  }

  addEffect(
    type: string,
    { seconds, amplifier = 0 }: { seconds: number; amplifier?: number },
  ): void {
    this.#intercept('addEffect', arguments, () => {
      if (!Number.isInteger(amplifier) || amplifier < 0 || amplifier > 255) {
        throw new InvalidArgumentError(`An amplifier is from 0 to 255, not ${show(amplifier)}.`);
      }
      this.#host.names.checkEffect(namespaced(type));
      const effect = { type: namespaced(type), amplifier, ticks: toTicks(seconds, 'An effect') };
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
    const absorbs = effectLevel({ effects }, 'minecraft:absorption') > 0;
    this.edit({ effects, absorption: absorbs ? this.absorption : 0 });
    if (this.health > this.maxHealth) this.edit({ health: this.maxHealth });
  }

  /** @internal Clients count effects down by themselves, so only the end of one emits an event. */
  tickEffects(): void {
    const effects = this.effects.map((effect) => ({ ...effect, ticks: effect.ticks - 1 }));
    const lasting = effects.filter(({ ticks }) => ticks > 0);
    if (lasting.length < effects.length) this.setEffects(lasting);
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

  setNameTagShown(shown: boolean): void {
    this.nameTagShown = shown;
    this.#host.changes.emit('name-tag', this);
  }

  setAudience(ids: ReadonlySet<string> | undefined): void {
    this.#visibleTo = ids;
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
