import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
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
  assertPosition,
  FULL,
  GAME_MODES,
  namespaced,
  readLocation,
  toTicks,
} from '@arenakit/core/internal';
import { literal, type Text } from '@arenakit/text';
import type * as mc from '@minecraft/server';
import { lookUp } from '../items/names.js';
import type { Runtime } from '../runtime.js';
import { toCodes } from '../world/contents.js';
import { Belongings, type BelongingsParts } from './belongings.js';
import { Body } from './body.js';
import { BedrockDisplay } from './display.js';
import { Inventory } from './inventory.js';
import { Movement } from './movement.js';
import {
  applyEffect,
  applyGameMode,
  attributeOf,
  effectsOf,
  gameModeOf,
  setAttribute,
} from './vitals.js';

function clamped(value: number, what: string): number {
  if (Number.isFinite(value)) return Math.min(FULL, Math.max(0, value));
  throw new InvalidArgumentError(`${what} is a number from 0 to ${FULL}, not ${show(value)}.`);
}

/** One connection of one player. */
export class BedrockPlayer implements HostPlayer {
  readonly id: string;
  readonly name: string;
  readonly display: BedrockDisplay;
  readonly body: Body;
  readonly movement: Movement;
  readonly belongings: Belongings;
  chosenLocale: string | undefined;
  dead: boolean;
  /** Whether the main hand may have changed since the engine was last told. */
  handChanged = true;
  /** The damage of the death that the engine has agreed to, and the game has yet to report. */
  doom: Damage | undefined;
  /** The food that the engine has last allowed. */
  fed: number;
  readonly #runtime: Runtime;
  readonly #inventory: Inventory;
  readonly #clientLocale: string;

  constructor(entity: mc.Player, parts: BelongingsParts) {
    const { runtime, stacks } = parts;
    this.id = entity.id;
    this.name = entity.name;
    this.body = new Body(entity, runtime.gate);
    this.display = new BedrockDisplay(this.body, runtime);
    this.movement = new Movement(this.body, runtime);
    this.#runtime = runtime;
    this.#inventory = new Inventory(this.body, stacks, runtime);
    this.belongings = new Belongings(this.body, this.#inventory, parts);
    this.#clientLocale = entity.clientSystemInfo.locale.toLowerCase();
    this.dead = this.health <= 0;
    this.fed = this.food;
  }

  get locale(): string {
    return this.chosenLocale ?? this.#clientLocale;
  }

  get online(): boolean {
    return this.body.online;
  }

  get location(): Location {
    return this.movement.location;
  }

  get gameMode(): GameMode {
    return this.body.read('gameMode', gameModeOf, 'survival');
  }

  get health(): number {
    return this.body.read('health', (entity) => attributeOf(entity, 'health'), 0);
  }

  get food(): number {
    return this.body.read('food', (entity) => attributeOf(entity, 'food'), 0);
  }

  get effects(): readonly Effect[] {
    return this.body.read('effects', effectsOf, []);
  }

  get inventory(): readonly (Item | null)[] {
    return this.#inventory.items;
  }

  get heldSlot(): number {
    return this.body.read('heldSlot', (entity) => entity.selectedSlotIndex, 0);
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

  /** An operator has all. Others have those that they are tagged with, and `*` ends a prefix. */
  hasPermission(node: string): boolean {
    const { entity } = this.body;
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
    this.body.write((entity) => entity.sendMessage({ text }));
  }

  teleport(to: Spot): boolean {
    const location = readLocation(to, 'A teleport', this.location.world);
    if (this.#runtime.listener?.mayTeleport(this, location) === false) return false;
    this.relocate(location);
    return true;
  }

  give(item: ItemInput): number {
    this.handChanged = true;
    return this.#inventory.give(item);
  }

  setSlot(slot: number, item: ItemInput | null): void {
    this.handChanged = true;
    this.#inventory.set(slot, item);
  }

  setGameMode(gameMode: GameMode): void {
    if (!GAME_MODES.includes(gameMode)) {
      throw new InvalidArgumentError(`${show(gameMode)} is not one of ${GAME_MODES.join(', ')}.`);
    }
    this.body.write((entity) => applyGameMode(this.#runtime.server, entity, gameMode), {
      gameMode,
    });
  }

  setHealth(wanted: number): void {
    const health = clamped(wanted, 'Health');
    if (this.dead) return;
    if (health === 0) return this.#die({ cause: 'other', amount: this.health });
    this.body.write((entity) => setAttribute(entity, 'health', health), { health });
  }

  hurt(amount: number, { attacker }: { readonly attacker?: Player | undefined } = {}): boolean {
    if (!(amount > 0)) throw new InvalidArgumentError(`Damage is above 0, not ${show(amount)}.`);
    const { listener } = this.#runtime;
    const damage: Damage =
      attacker instanceof BedrockPlayer
        ? { cause: 'attack', amount, attacker }
        : { cause: 'other', amount };
    const invulnerable = this.dead || ['creative', 'spectator'].includes(this.gameMode);
    if (invulnerable || listener?.mayDamage(this, damage) === false) return false;
    if (amount >= this.health) {
      this.#die(damage);
    } else {
      // Armour would lessen the game's own damage.
      this.setHealth(this.health - amount);
      listener?.damaged(this, damage);
    }
    return true;
  }

  push(velocity: Position): void {
    assertPosition(velocity, 'A velocity');
    const { x, y, z } = velocity;
    this.body.write((entity) => {
      entity.clearVelocity();
      entity.applyImpulse({ x, y, z });
    });
  }

  setFood(wanted: number): void {
    const food = (this.fed = clamped(wanted, 'Food'));
    this.body.write((entity) => setAttribute(entity, 'food', food), { food });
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
    this.body.write((entity) => applyEffect(server, entity, effect), { effects });
  }

  removeEffect(type: string): void {
    const known = this.#effectType(type);
    const effects = this.effects.filter((other) => other.type !== namespaced(type));
    this.body.write((entity) => entity.removeEffect(known), { effects });
  }

  captureBelongings(): Json {
    return this.belongings.capture(this.location);
  }

  clearBelongings(): void {
    this.belongings.clear();
    [this.fed, this.handChanged] = [this.food, true];
  }

  restoreBelongings(saved: Json): void {
    this.belongings.restore(saved);
    [this.fed, this.handChanged] = [this.food, true];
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
    this.body.write(
      (entity) => {
        this.doom = damage;
        entity.kill();
      },
      { health: 0 },
    );
  }
}
