import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  readBlock,
  readItem,
  type BlockInput,
  type ItemActions,
  type ItemInput,
  type Position,
  type Spot,
} from '@arenakit/core';
import {
  assertPosition,
  blockAt,
  HOTBAR_SLOTS,
  readLocation,
  SLOTS,
  stackTogether,
} from '@arenakit/core/internal';
import { concat, parse } from '@arenakit/text';
import { breakBlock, interact, placeBlock, writeSign } from './actions/blocks.js';
import { hurt, meleeDamage, respawn, starve } from './actions/combat.js';
import { dropFromSlot, swapWithContainer } from './actions/items.js';
import { mayUseSlot } from './actions/uses.js';
import { clickSlot, conjure, eat, mayUseContainer, stowCursor } from './actions/windows.js';
import { slotsOf, type SlotClick } from './player/clicks.js';
import { assertSlot, withCount, wornIn } from './player/inventory.js';
import type { HeadlessPlayer } from './player/player.js';
import { CONTAINER_SLOTS } from './world/shapes.js';

export const HARMLESS_FALL = 3;

export interface ClickOptions {
  /** The default is `right`. */
  readonly button?: 'left' | 'right';
  readonly sneaking?: boolean;
}

function blockPosition(position: Position): Position {
  assertPosition(position, 'A block position');
  return blockAt(position);
}

/**
 * What a player can do. Each action asks the engine and returns whether it happened; the dead and the
 * disconnected do nothing. Reach and speed are for the caller to check.
 */
export class Client {
  readonly player: HeadlessPlayer;

  constructor(player: HeadlessPlayer) {
    this.player = player;
    player.host.changes.emit('client', this);
  }

  /** Keeps the direction that they face, unless it is given. */
  move(spot: Spot): boolean {
    const { player } = this;
    const from = player.location;
    assertPosition(spot, 'A move');
    const { x, y, z, yaw = from.yaw, pitch = from.pitch } = spot;
    const to = readLocation({ world: spot.world, x, y, z, yaw, pitch }, 'A move', from.world);
    if (to.world !== from.world) {
      throw new InvalidArgumentError(`A player cannot walk to world ${show(to.world)}. Teleport.`);
    }
    const onlyTurns = to.x === from.x && to.y === from.y && to.z === from.z;
    if (!this.#able || (player.frozen && !onlyTurns)) return false;
    if (player.host.listener?.mayMove(player, to) === false) return false;
    player.location = to;
    player.host.changes.emit('moved', player);
    return true;
  }

  /** After a fall of this many blocks. */
  land(distance: number): void {
    const amount = Math.ceil(distance - HARMLESS_FALL);
    if (amount > 0 && !this.player.belongings.mayFly) hurt(this.player, { cause: 'fall', amount });
  }

  /** Costs a point of food. Nothing else makes a player hungry on this host. */
  exert(): boolean {
    return this.#able && starve(this.player);
  }

  breakBlock(position: Position): boolean {
    return this.#able && breakBlock(this.player, blockPosition(position));
  }

  /** Needs no item, unless `fromSlot` names the slot that pays for it. */
  placeBlock(
    position: Position,
    block: BlockInput,
    { fromSlot }: { fromSlot?: number } = {},
  ): boolean {
    const { player } = this;
    const offered = fromSlot === undefined ? undefined : player.inventory[fromSlot];
    const pay = (): boolean => {
      if (fromSlot === undefined || player.gameMode === 'creative') return true;
      const item = player.inventory[fromSlot];
      // A listener may have put something else in the slot.
      if (!item || !offered || !stackTogether(item, offered)) return false;
      player.setSlot(fromSlot, withCount(item, item.count - 1));
      return true;
    };
    return (
      this.#able &&
      placeBlock(player, blockPosition(position), readBlock(block), { slot: fromSlot, pay })
    );
  }

  /** On a sign that is there already. */
  writeSign(position: Position, lines: readonly string[]): boolean {
    const four = [0, 1, 2, 3].map((line) => lines[line] ?? '');
    if (lines.length > 4 || four.some((line) => typeof line !== 'string')) {
      throw new InvalidArgumentError(`A sign takes up to four strings, not ${show(lines)}.`);
    }
    return this.#able && writeSign(this.player, blockPosition(position), four);
  }

  /** On a block, or on the air. */
  click(
    target: Position | undefined,
    { button = 'right', sneaking = this.player.sneaking }: ClickOptions = {},
  ): boolean {
    const position = target && blockPosition(target);
    const block = position && this.player.world.getBlock(position);
    return this.#able && interact(this.player, { button, sneaking, position, block });
  }

  attack(victim: HeadlessPlayer): boolean {
    const attacker = this.player;
    if (!this.#able || attacker.gameMode === 'spectator' || victim === attacker) return false;
    return hurt(victim, { cause: 'attack', amount: meleeDamage(attacker, victim), attacker });
  }

  respawn(): boolean {
    if (!this.player.online || !this.player.dead) return false;
    respawn(this.player);
    return true;
  }

  hold(slot: number): boolean {
    assertSlot(slot, HOTBAR_SLOTS);
    if (!this.#able) return false;
    this.player.edit({ heldSlot: slot });
    this.player.host.hands.report(this.player);
    return true;
  }

  /** Starts or stops. False if nothing changed. */
  sneak({ sneaking }: { sneaking: boolean }): boolean {
    const { player } = this;
    if (player.sneaking === sneaking) return false;
    player.sneaking = sneaking;
    if (this.#able) player.host.listener?.sneaked(player, { sneaking });
    return true;
  }

  /** With a bow or crossbow, by default the held one. This host has no arrows to fly. */
  shoot({ force = 1, slot = this.player.heldSlot } = {}): boolean {
    const armed = /:(cross)?bow$/.test(this.player.inventory[slot]?.type ?? '');
    return this.#able && armed && mayUseSlot(this.player, slot, { kind: 'shoot', force });
  }

  /** With a fishing rod, by default the held one. This host has nothing to catch. */
  fish(phase: ItemActions['fish']['phase'], slot = this.player.heldSlot): boolean {
    const equipped = this.player.inventory[slot]?.type === 'minecraft:fishing_rod';
    return this.#able && equipped && mayUseSlot(this.player, slot, { kind: 'fish', phase });
  }

  /** A plain click in their own inventory. */
  swapWithCursor(slot: number): boolean {
    assertSlot(slot, SLOTS);
    if (!this.#able) return false;
    const inventory = [...this.player.inventory];
    const [cursor = null] = inventory.splice(slot, 1, this.player.belongings.cursor);
    this.player.edit({ inventory, cursor });
    return true;
  }

  swapWithContainer(position: Position, containerSlot: number, ownSlot: number): boolean {
    assertSlot(containerSlot, CONTAINER_SLOTS);
    assertSlot(ownSlot, SLOTS);
    const at = blockPosition(position);
    return this.#able && swapWithContainer(this.player, at, containerSlot, ownSlot);
  }

  /** @internal Whether there is a container here that they may have open. */
  mayOpen(position: Position): boolean {
    return this.#able && mayUseContainer(this.player, blockPosition(position));
  }

  /** In their own inventory, or in the window of the container at this position. */
  clickSlot(click: SlotClick, container?: Position): boolean {
    for (const slot of slotsOf(click)) assertSlot(slot, SLOTS + (container ? CONTAINER_SLOTS : 0));
    return this.#able && clickSlot(this.player, click, container && blockPosition(container));
  }

  /** @internal Puts the cursor's stack back in the inventory. False if some of it did not fit. */
  stowCursor(): boolean {
    return this.#able && stowCursor(this.player);
  }

  /** Swaps a piece of armour with the one that is worn. False for any other item. */
  wear(slot: number): boolean {
    const other = wornIn(this.player.inventory[slot]?.type ?? '');
    return other !== undefined && this.clickSlot({ kind: 'swap', slot, other });
  }

  /** In creative mode: overwrites a slot, or without one throws the item on the ground. */
  conjure(item: ItemInput | null, slot?: number): boolean {
    return this.#able && conjure(this.player, item === null ? null : readItem(item), slot);
  }

  /** Uses up one item for this many points of food. */
  eat(slot: number, food: number): boolean {
    assertSlot(slot, SLOTS);
    return this.#able && eat(this.player, slot, food);
  }

  /** Takes off or lands, if they may fly. */
  fly({ flying }: { flying: boolean }): boolean {
    const allowed = this.#able && this.player.belongings.mayFly;
    if (allowed) this.player.edit({ flying });
    return allowed;
  }

  /** The whole stack, unless a count is given. */
  drop(slot: number, count = Infinity): boolean {
    assertSlot(slot, SLOTS);
    return this.#able && dropFromSlot(this.player, slot, count);
  }

  chat(message: string): void {
    const { player } = this;
    const { listener, players } = player.host;
    if (!player.online) return;
    if (listener) return listener.chatted(player, message);
    for (const other of players) other.sendMessage(concat('<', player.name, '> ', message));
  }

  /** With or without its slash. False if it is blocked, or if there is no such command. */
  command(line: string): boolean {
    const { player } = this;
    const { listener } = player.host;
    const typed = line.trim().replace(/^\//, '');
    if (!player.online || listener?.mayRunCommand(player, typed) === false) return false;
    if (listener?.commands.run(player, typed)) return true;
    player.sendMessage(parse('<red><lang_or:command.unknown.command:"Unknown command">'));
    return false;
  }

  get #able(): boolean {
    return this.player.online && !this.player.dead;
  }
}
