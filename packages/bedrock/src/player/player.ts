import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  readLocation,
  type Damage,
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
  assertPosition,
  buildFor,
  FULL,
  GAME_MODES,
  namespaced,
  toTicks,
  reviewDamage,
  TOO_MUCH_HEALTH,
} from '@arenakit/core/internal';
import { literal, type Text } from '@arenakit/text';
import type * as mc from '@minecraft/server';
import { lookUp } from '../items/names.js';
import type { BedrockRuntime } from '../runtime.js';
import { toCodes } from '../world/block-converter.js';
import { BedrockBelongings, type BelongingsParts } from './belongings.js';
import { PlayerHandle } from './player-handle.js';
import { BedrockDisplay } from './display.js';
import { knockAway, spendTotem } from './hurting.js';
import { BedrockInventory } from './inventory.js';
import { MovementTracker } from './movement.js';
import {
  applyEffect,
  applyGameMode,
  attributeOf,
  effectsOf,
  gameModeOf,
  setAttribute,
} from './vitals.js';

function clamped(value: number, what: string, full = FULL): number {
  if (Number.isFinite(value)) return Math.min(full, Math.max(0, value));
  throw new InvalidArgumentError(`${what} is a number from 0 to ${full}, not ${show(value)}.`);
}

/** A Bedrock player, for the length of one connection. */
export class BedrockPlayer implements HostPlayer {
  readonly id: string;
  readonly name: string;
  readonly display: BedrockDisplay;
  readonly handle: PlayerHandle;
  readonly movement: MovementTracker;
  readonly belongings: BedrockBelongings;
  chosenLocale: string | undefined;
  kickReason: string | undefined;
  dead: boolean;
  /** Whether the main hand may have changed since the engine was last told. */
  handChanged = true;
  /** The damage of a death that the engine has allowed and that the game has not reported yet. */
  pendingDeath: Damage | undefined;
  /** The last food level that the engine allowed. */
  allowedFood: number;
  readonly #runtime: BedrockRuntime;
  readonly #inventory: BedrockInventory;
  readonly #clientLocale: string;

  constructor(entity: mc.Player, parts: BelongingsParts) {
    const { runtime, itemConverter } = parts;
    this.id = entity.id;
    this.name = entity.name;
    this.handle = new PlayerHandle(entity, runtime.gate);
    this.display = new BedrockDisplay(this.handle, runtime);
    this.movement = new MovementTracker(this.handle, runtime);
    this.#runtime = runtime;
    this.#inventory = new BedrockInventory(this.handle, itemConverter, runtime);
    this.belongings = new BedrockBelongings(this.handle, this.#inventory, parts);
    this.#clientLocale = entity.clientSystemInfo.locale.toLowerCase();
    this.dead = this.health <= 0;
    this.allowedFood = this.food;
  }

  get locale(): string {
    return this.chosenLocale ?? this.#clientLocale;
  }

  get online(): boolean {
    return this.handle.online;
  }

  get location(): Location {
    return this.movement.location;
  }

  get sneaking(): boolean {
    return this.handle.read('sneaking', (entity) => entity.isSneaking, false);
  }

  get sprinting(): boolean {
    return this.handle.read('sprinting', (entity) => entity.isSprinting, false);
  }

  get onGround(): boolean {
    return this.handle.read('onGround', (entity) => entity.isOnGround, false);
  }

  get gameMode(): GameMode {
    return this.handle.read('gameMode', gameModeOf, 'survival');
  }

  get health(): number {
    return this.handle.read('health', (entity) => attributeOf(entity, 'health'), 0);
  }

  get maxHealth(): number {
    const read = (entity: mc.Player): number =>
      entity.getComponent('minecraft:health')?.effectiveMax ?? FULL;
    return this.handle.read('maxHealth', read, FULL);
  }

  get food(): number {
    return this.handle.read('food', (entity) => attributeOf(entity, 'food'), 0);
  }

  get effects(): readonly Effect[] {
    return this.handle.read('effects', effectsOf, []);
  }

  get inventory(): readonly (Item | null)[] {
    return this.#inventory.items;
  }

  get heldSlot(): number {
    return this.handle.read('heldSlot', (entity) => entity.selectedSlotIndex, 0);
  }

  get heldItem(): Item | null {
    return this.#inventory.get(this.heldSlot);
  }

  get receipt(): number {
    return this.belongings.receipt;
  }

  set receipt(receipt: number) {
    this.belongings.setReceipt(receipt, (origin) => this.relocate(origin));
  }

  /** An operator has every permission. Other players have their tags, and a tag may end in `*`. */
  hasPermission(node: string): boolean {
    const { entity } = this.handle;
    if (!entity.isValid) return false;
    const { Operator } = this.#runtime.server.PlayerPermissionLevel;
    const wanted = node.toLowerCase();
    const grants = (tag: string): boolean =>
      tag.endsWith('*') ? wanted.startsWith(tag.slice(0, -1)) : tag === wanted;
    return (
      entity.playerPermissionLevel === Operator ||
      entity.getTags().some((tag) => grants(tag.toLowerCase()))
    );
  }

  sendMessage(message: Text | string): void {
    const text = toCodes(typeof message === 'string' ? literal(message) : message);
    this.handle.write((entity) => entity.sendMessage({ text }));
  }

  teleport(to: Spot): boolean {
    const location = readLocation(to, 'A teleport', this.location.world);
    if (this.#runtime.listener?.mayTeleport(this, location) === false) return false;
    this.relocate(location);
    return true;
  }

  give(item: ItemInput): number {
    this.handChanged = true;
    return this.#inventory.give(buildFor(this, item));
  }

  setSlot(slot: number, item: ItemInput | null): void {
    this.handChanged = true;
    this.#inventory.set(slot, item && buildFor(this, item));
  }

  setGameMode(gameMode: GameMode): void {
    if (!GAME_MODES.includes(gameMode)) {
      throw new InvalidArgumentError(`${show(gameMode)} is not one of ${GAME_MODES.join(', ')}.`);
    }
    this.handle.write((entity) => applyGameMode(this.#runtime.server, entity, gameMode), {
      gameMode,
    });
  }

  setHealth(wanted: number): void {
    const health = clamped(wanted, 'Health', this.maxHealth);
    if (wanted > health) this.#runtime.warnOnce(TOO_MUCH_HEALTH);
    if (this.dead) return;
    if (health === 0) return this.#die({ cause: 'other', amount: this.health });
    this.handle.write((entity) => setAttribute(entity, 'health', health), { health });
  }

  hurt(amount: number, { attacker }: { readonly attacker?: Player | undefined } = {}): boolean {
    assertDamage(amount);
    const { listener } = this.#runtime;
    if (!this.online || this.dead || ['creative', 'spectator'].includes(this.gameMode))
      return false;
    const by = attacker instanceof BedrockPlayer && attacker.online ? attacker : undefined;
    const damage = reviewDamage(listener, this, { cause: 'other', amount, attacker: by });
    if (!damage) return false;
    if (by) knockAway(this, by);
    if (damage.amount < this.health) {
      // This sets the health directly, because armour would reduce the game's own damage.
      this.setHealth(this.health - damage.amount);
    } else if (!spendTotem(this)) {
      this.#die(damage);
      return true;
    }
    listener?.damaged(this, damage);
    return true;
  }

  clearCursor(): void {
    this.handle.write((entity) => entity.getComponent('minecraft:cursor_inventory')?.clear());
  }

  extinguish(): void {
    this.handle.write((entity) => entity.extinguishFire(false));
  }

  push(velocity: Position): void {
    assertPosition(velocity, 'A velocity');
    const { x, y, z } = velocity;
    this.handle.write((entity) => {
      entity.clearVelocity();
      entity.applyImpulse({ x, y, z });
    });
  }

  setFood(wanted: number): void {
    const food = (this.allowedFood = clamped(wanted, 'Food'));
    this.handle.write((entity) => setAttribute(entity, 'food', food), { food });
  }

  addEffect(
    type: string,
    { seconds, amplifier = 0 }: { seconds: number; amplifier?: number },
  ): void {
    const { server } = this.#runtime;
    this.#effectType(type);
    const effect = { type: namespaced(type), amplifier, ticks: toTicks(seconds, 'An effect') };
    const effects = [...this.effects.filter((other) => other.type !== effect.type), effect];
    this.removeEffect(type);
    this.handle.write((entity) => applyEffect(server, entity, effect), { effects });
  }

  removeEffect(type: string): void {
    const known = this.#effectType(type);
    const effects = this.effects.filter((other) => other.type !== namespaced(type));
    this.handle.write((entity) => entity.removeEffect(known), { effects });
  }

  captureBelongings(): Json {
    return this.belongings.capture(this.location);
  }

  clearBelongings(): void {
    this.belongings.clear();
    this.allowedFood = this.food;
    this.handChanged = true;
  }

  restoreBelongings(saved: Json): void {
    this.belongings.restore(saved);
    this.allowedFood = this.food;
    this.handChanged = true;
  }

  relocate(to: Location): void {
    this.movement.relocate(to);
  }

  setFrozen(frozen: boolean): void {
    this.movement.setFrozen(frozen);
  }

  setFlight(allowed: boolean): void {
    if (allowed) this.#runtime.warnOnce('On Bedrock, only the game mode lets a player fly.');
  }

  /** The bar moves in whole points. A full bar would be the next level, so it stops one short. */
  setLevel(level: number, progress: number): void {
    this.handle.write((entity) => {
      entity.resetLevel();
      entity.addLevels(level);
      const needed = entity.totalXpNeededForNextLevel;
      entity.addExperience(Math.min(needed - 1, Math.round(needed * progress)));
    });
  }

  setAudience(): void {
    this.#runtime.warnOnce('Bedrock cannot hide a player.');
  }

  setListed(): void {
    this.#runtime.warnOnce('Bedrock cannot take a player off the list.');
  }

  #effectType(name: string): mc.EffectType {
    const type = lookUp(name, (id) => this.#runtime.server.EffectTypes.get(id));
    if (type) return type;
    throw new InvalidArgumentError(`Bedrock has no effect ${show(name)}.`);
  }

  #die(damage: Damage): void {
    if (this.#runtime.listener?.mayDie(this, damage) === false) return;
    this.handle.write(
      (entity) => {
        this.pendingDeath = damage;
        entity.kill();
      },
      { health: 0 },
    );
  }
}
