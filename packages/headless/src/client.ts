/* eslint-disable prefer-rest-params -- Interceptors receive the arguments exactly as passed. */
import {
  readItem,
  type BlockInput,
  type Entity,
  type Item,
  type ItemActions,
  type ItemInput,
  type Position,
  type Spot,
} from '@arenakit/core';
import { HOTBAR_SLOTS, SLOTS } from '@arenakit/core/internal';
import { breakBlock, placeBlock, writeSign } from './actions/blocks.js';
import { chat, runCommand } from './actions/chat.js';
import { clickBlockOrAir, clickPlayer } from './actions/clicking.js';
import { respawn } from './actions/combat.js';
import { containerSize, itemsIn } from './actions/containers.js';
import {
  canAct,
  holdSlot,
  setFlying,
  setSneaking,
  setSprinting,
  swapWithCursor,
} from './actions/controls.js';
import { consume, startUsing } from './actions/eating.js';
import { igniteBlock } from './actions/explosions/igniting.js';
import { starve } from './actions/hunger.js';
import { dropFromSlot, swapWithContainer } from './actions/items.js';
import { useBucket } from './actions/liquids/buckets.js';
import { attack } from './actions/melee.js';
import { clickEntity } from './actions/mobs/clicks.js';
import { land, move, readDestination } from './actions/movement.js';
import { plannedBlock, type PlaceOptions } from './actions/placement.js';
import { fish } from './actions/projectiles/fishing.js';
import { release, shoot, throwItem } from './actions/projectiles/weapons.js';
import { clickSlot, conjure, openParts, stowCursor } from './actions/windows.js';
import { assertFace, blockPosition, readSignLines } from './client-arguments.js';
import type { PlayerMethod } from './interceptors.js';
import { slotsOf, type SlotClick } from './player/clicks.js';
import { assertSlot, wornIn } from './player/inventory.js';
import type { HeadlessPlayer } from './player/player.js';

export interface ClickOptions {
  /** The default is `right`. */
  readonly button?: 'left' | 'right';
  readonly sneaking?: boolean;
}

/**
 * Performs a player's actions. Each action asks the engine first, and returns whether it happened.
 * A dead or disconnected player can do nothing. The caller must check reach and speed.
 *
 * @example
 * ```ts
 * import { Client, createHeadlessHost, HeadlessPlayer } from 'arenakit/headless';
 *
 * const host = await createHeadlessHost();
 * const ann = new HeadlessPlayer(host, { name: 'Ann' });
 * host.connect(ann);
 * const client = new Client(ann);
 * client.placeBlock({ x: 1, y: 64, z: 0 }, 'stone');
 * client.move({ x: 1.5, y: 65, z: 0.5 });
 * ```
 */
export class Client {
  readonly player: HeadlessPlayer;

  constructor(player: HeadlessPlayer) {
    this.player = player;
  }

  /** The player keeps facing the same way, unless `spot` has a yaw or a pitch. */
  move(spot: Spot): boolean {
    return this.#intercept('move', arguments, () => {
      const to = readDestination(this.player.location, spot);
      return this.#canAct && move(this.player, to);
    });
  }

  /** Applies the damage for a fall of this many blocks. */
  land(distance: number): void {
    this.#intercept('land', arguments, () => land(this.player, distance));
  }

  /** Costs the player one point of food at once, whatever their saturation is. */
  exert(): boolean {
    return this.#intercept('exert', arguments, () => this.#canAct && starve(this.player));
  }

  breakBlock(position: Position): boolean {
    return this.#intercept(
      'breakBlock',
      arguments,
      () => this.#canAct && breakBlock(this.player, blockPosition(position)),
    );
  }

  /** The player needs no item, unless `fromSlot` names the slot that pays for the block. */
  placeBlock(
    position: Position,
    block: BlockInput,
    { fromSlot }: { fromSlot?: number } = {},
  ): boolean {
    return this.#intercept(
      'placeBlock',
      arguments,
      () =>
        this.#canAct &&
        placeBlock(
          this.player,
          blockPosition(position),
          this.player.world.readBlock(block),
          fromSlot,
        ),
    );
  }

  /**
   * Builds with an item from the inventory against the clicked block, as a right click does in
   * Minecraft. The face and the player's direction decide how the block is turned. Returns the new
   * block's position, or undefined if nothing was placed.
   */
  placeItem(clicked: Position, options: PlaceOptions = {}): Position | undefined {
    const { face = 'up', slot = this.player.heldSlot } = options;
    assertSlot(slot, SLOTS);
    assertFace(face);
    const planned = plannedBlock(this.player, blockPosition(clicked), options);
    const placed = planned && this.placeBlock(planned.position, planned.state, { fromSlot: slot });
    return placed ? planned.position : undefined;
  }

  /**
   * Fills or empties the bucket in a slot, by default the held one, where the player looks. Returns
   * false for any other item.
   */
  useBucket(slot = this.player.heldSlot): boolean {
    return this.#intercept('useBucket', arguments, () => {
      assertSlot(slot, SLOTS);
      return this.#canAct && useBucket(this.player, slot);
    });
  }

  /** Writes on a sign that is already there. */
  writeSign(position: Position, lines: readonly string[]): boolean {
    return this.#intercept('writeSign', arguments, () => {
      const four = readSignLines(lines);
      return this.#canAct && writeSign(this.player, blockPosition(position), four);
    });
  }

  /** Clicks a block, or the air if `target` is undefined. */
  click(
    target: Position | undefined,
    { button = 'right', sneaking = this.player.sneaking }: ClickOptions = {},
  ): boolean {
    return this.#intercept('click', arguments, () =>
      clickBlockOrAir(this.player, target && blockPosition(target), { button, sneaking }),
    );
  }

  /**
   * Uses the flint and steel or the fire charge in a slot on a block. It lights TNT, and otherwise
   * makes a fire at `beside`, which is the position next to the clicked face.
   */
  ignite(target: Position, beside: Position, slot = this.player.heldSlot): boolean {
    return this.#intercept('ignite', arguments, () => {
      assertSlot(slot, SLOTS);
      return (
        this.#canAct && igniteBlock(this.player, blockPosition(target), blockPosition(beside), slot)
      );
    });
  }

  /** Clicks another player with the right button. Returns false if this player cannot see them. */
  clickPlayer(target: HeadlessPlayer): boolean {
    return this.#intercept(
      'clickPlayer',
      arguments,
      () => this.#canAct && clickPlayer(this.player, target),
    );
  }

  attack(victim: HeadlessPlayer): boolean {
    return this.#intercept('attack', arguments, () => {
      const attacker = this.player;
      if (!this.#canAct || attacker.gameMode === 'spectator' || victim === attacker) return false;
      return attack(attacker, victim);
    });
  }

  /** Clicks a mob. A left click is a blow, unless the mob cannot be hurt. */
  clickEntity(entity: Entity, { button = 'right' }: Pick<ClickOptions, 'button'> = {}): boolean {
    return this.#intercept(
      'clickEntity',
      arguments,
      () => this.#canAct && clickEntity(this.player, entity, button),
    );
  }

  respawn(): boolean {
    return this.#intercept('respawn', arguments, () => {
      if (!this.player.online || !this.player.dead) return false;
      respawn(this.player);
      return true;
    });
  }

  hold(slot: number): boolean {
    return this.#intercept('hold', arguments, () => {
      assertSlot(slot, HOTBAR_SLOTS);
      return this.#canAct && holdSlot(this.player, slot);
    });
  }

  /** Starts or stops sneaking. Returns false if nothing changed. */
  sneak({ sneaking }: { sneaking: boolean }): boolean {
    return this.#intercept('sneak', arguments, () => setSneaking(this.player, sneaking));
  }

  /** Starts or stops sprinting. Returns false if nothing changed. */
  sprint({ sprinting }: { sprinting: boolean }): boolean {
    return this.#intercept('sprint', arguments, () => setSprinting(this.player, sprinting));
  }

  /**
   * Shoots the bow or crossbow in a slot, by default the held one. `force` is how far a bow is drawn,
   * from 0 to 1. If the player has no arrow, the weapon's item hook still runs, but nothing flies.
   */
  shoot({ force = 1, slot = this.player.heldSlot } = {}): boolean {
    return this.#intercept(
      'shoot',
      arguments,
      () => this.#canAct && shoot(this.player, slot, force),
    );
  }

  /**
   * Lets go of the item that `startUsing` has raised. Depending on the time since then, that shoots
   * a bow, loads a crossbow or throws a trident. Returns whether it did one of those.
   */
  release(): boolean {
    return this.#intercept('release', arguments, () => this.#canAct && release(this.player));
  }

  /**
   * Throws a snowball, egg, pearl, splash potion or trident from a slot, by default the held one.
   * It also shoots a loaded crossbow, and casts or reels in a fishing rod. Returns false for any
   * other item.
   */
  throwItem(slot = this.player.heldSlot): boolean {
    return this.#intercept(
      'throwItem',
      arguments,
      () => this.#canAct && throwItem(this.player, slot),
    );
  }

  /** Uses the fishing rod in a slot, by default the held one. The hook catches only players. */
  fish(phase: ItemActions['fish']['phase'], slot = this.player.heldSlot): boolean {
    return this.#intercept('fish', arguments, () => this.#canAct && fish(this.player, slot, phase));
  }

  /** Swaps a slot of the player's own inventory with the cursor, as a plain click does. */
  swapWithCursor(slot: number): boolean {
    return this.#intercept('swapWithCursor', arguments, () => {
      assertSlot(slot, SLOTS);
      return this.#canAct && swapWithCursor(this.player, slot);
    });
  }

  swapWithContainer(position: Position, containerSlot: number, ownSlot: number): boolean {
    return this.#intercept('swapWithContainer', arguments, () => {
      const at = blockPosition(position);
      assertSlot(containerSlot, containerSize(this.player, at));
      assertSlot(ownSlot, SLOTS);
      return this.#canAct && swapWithContainer(this.player, at, containerSlot, ownSlot);
    });
  }

  /**
   * Returns the items in a container by slot: 27 slots, or 54 for either half of a double chest.
   * Returns undefined if there is no container here that the player may open.
   */
  readContainer(position: Position): (Item | null)[] | undefined {
    const parts = this.containerParts(position);
    return parts.length > 0 ? itemsIn(this.player.world, parts) : undefined;
  }

  /** @internal Returns the blocks of the container that the player may have open here, if any. */
  containerParts(position: Position): Position[] {
    return this.#canAct ? openParts(this.player, blockPosition(position)) : [];
  }

  /** Clicks in the player's own inventory, or in the window of the container at this position. */
  clickSlot(click: SlotClick, container?: Position): boolean {
    return this.#intercept('clickSlot', arguments, () => {
      const at = container && blockPosition(container);
      const slots = SLOTS + (at ? containerSize(this.player, at) : 0);
      for (const slot of slotsOf(click)) assertSlot(slot, slots);
      return this.#canAct && clickSlot(this.player, click, at);
    });
  }

  /** @internal Puts the cursor's stack back in the inventory. Returns false if some did not fit. */
  stowCursor(): boolean {
    return this.#intercept('stowCursor', arguments, () => this.#canAct && stowCursor(this.player));
  }

  /** Swaps a piece of armour with the one that is worn. Returns false for any other item. */
  wear(slot: number): boolean {
    const other = wornIn(this.player.inventory[slot]?.type ?? '');
    return other !== undefined && this.clickSlot({ kind: 'swap', slot, other });
  }

  /**
   * Creates an item, in creative mode only. The item overwrites the slot. Without a slot, it is
   * thrown on the ground.
   */
  conjure(item: ItemInput | null, slot?: number): boolean {
    return this.#intercept(
      'conjure',
      arguments,
      () => this.#canAct && conjure(this.player, item === null ? null : readItem(item), slot),
    );
  }

  /**
   * Starts to eat, to drink, to raise a shield or to draw a weapon, with the held item or the one in
   * the off-hand. A meal ends by itself. Returns false for any other item, and for food that the
   * player has no room for.
   */
  startUsing(slot = this.player.heldSlot): boolean {
    return this.#intercept('startUsing', arguments, () => {
      assertSlot(slot, SLOTS);
      return this.#canAct && startUsing(this.player, slot);
    });
  }

  /** Lowers the shield, or gives up a meal. */
  stopUsing(): void {
    this.#intercept('stopUsing', arguments, () => (this.player.bodyState.using = undefined));
  }

  /** Eats one item from the slot at once, with its usual effects but this many points of food. */
  eat(slot: number, food: number): boolean {
    return this.#intercept('eat', arguments, () => {
      assertSlot(slot, SLOTS);
      return this.#canAct && consume(this.player, slot, food);
    });
  }

  /** Starts or stops flying, if the player may fly. */
  fly({ flying }: { flying: boolean }): boolean {
    return this.#intercept('fly', arguments, () => this.#canAct && setFlying(this.player, flying));
  }

  /** Drops the whole stack, unless a count is given. */
  drop(slot: number, count = Infinity): boolean {
    return this.#intercept('drop', arguments, () => {
      assertSlot(slot, SLOTS);
      return this.#canAct && dropFromSlot(this.player, slot, count);
    });
  }

  chat(message: string): void {
    this.#intercept('chat', arguments, () => chat(this.player, message));
  }

  /**
   * Runs a command, written with or without its slash. Returns false if the command is blocked or
   * does not exist.
   */
  command(line: string): boolean {
    return this.#intercept('command', arguments, () => runCommand(this.player, line));
  }

  #intercept<Result>(
    method: PlayerMethod<'client'>,
    args: IArguments,
    action: () => Result,
  ): Result {
    return this.player.host.interceptors.call('client', this.player, method, args, action);
  }

  get #canAct(): boolean {
    return canAct(this.player);
  }
}
