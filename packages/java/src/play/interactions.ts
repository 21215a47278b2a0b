import type { Position } from '@arenakit/core';
import { OFF_HAND } from '@arenakit/core/internal';
import { HeadlessPlayer } from '@arenakit/headless';
import { isBucket, isContainer, neighborAt, takesClick } from '@arenakit/headless/internal';
import type { EntityClick } from '../versions/adapter.js';
import type { Handlers } from '../wire/connection.js';
import type { PacketReader } from '../wire/packet-reader.js';
import { MobEntity } from '../world/mob-entity.js';
import { ObjectEntity } from '../world/object-entity.js';
import { PlayerEntity } from '../world/player-entity.js';
import { DiggingHandler } from './digging.js';
import { startMealOrShield, stopMealOrShield } from './eating.js';
import type { SessionContext } from './session-context.js';
import { attackEntity } from './melee.js';
import type { MovementHandler } from './movement.js';
import { pickBlock } from './pick-block.js';
import { PlacementHandler } from './placing.js';
import { BlockPredictions } from './predictions.js';
import { bodyAt, distanceTo, reachesBlock, reachesMob } from './reach.js';
import { stab } from './stab.js';
import { BowAndRodHandler } from './bow-and-rod.js';
import type { WindowHandler } from './windows/windows.js';

/** Packets that come closer together than this belong to one press of a button. */
const ONE_PRESS_MS = 100;
/** The faces of a block, in the protocol's order. */
const FACES = ['down', 'up', 'north', 'south', 'west', 'east'] as const;

/** Handles the mouse buttons, and the keys that drop, swap or select the held item. */
export class InteractionHandler {
  readonly handlers: Handlers;
  readonly #context: SessionContext;
  readonly #windows: WindowHandler;
  readonly #movement: MovementHandler;
  readonly #predictions: BlockPredictions;
  readonly #digging: DiggingHandler;
  readonly #placing: PlacementHandler;
  readonly #bowAndRod: BowAndRodHandler;
  #press = { attempt: Infinity, at: 0, allowed: false };
  #busyAt = -Infinity;
  #swungAtAir = false;

  constructor(context: SessionContext, windows: WindowHandler, movement: MovementHandler) {
    this.#context = context;
    this.#windows = windows;
    this.#movement = movement;
    this.#predictions = new BlockPredictions(context);
    this.#digging = new DiggingHandler(context);
    this.#placing = new PlacementHandler(context, this.#predictions);
    this.#bowAndRod = new BowAndRodHandler(context);
    const { adapter } = context.connection.protocol;
    this.handlers = {
      ...this.#placing.handlers,
      block_dig: (packet) => this.#handleDigPacket(packet),
      block_place: (packet) => this.#useBlock(packet),
      use_item: (packet) => this.#useItem(packet),
      use_entity: (packet) => this.#clickEntity(adapter.readEntityClick(packet)),
      attack: (packet) => this.#clickEntity({ entityId: packet.varint(), button: 'left', hand: 0 }),
      arm_animation: (packet) => {
        context.entity.swung = packet.upTo(1, 'a hand');
        const now = performance.now();
        this.#swungAtAir ||= now - this.#busyAt > ONE_PRESS_MS && !this.#digging.inProgress;
        this.#busyAt = now;
      },
      held_item_slot: (packet) => {
        this.#stopUsingItem();
        windows.hold(packet.i16());
      },
      pick_item_from_block: (packet) => {
        const position = packet.position();
        if (windows.inventoryIsCurrent && pickBlock(context, position)) this.#stopUsingItem();
      },
    };
  }

  /** Call this at a teleport, so that an action that began in one place cannot end in another. */
  interrupt(): void {
    this.#digging.cancel();
    this.#placing.cancel();
    this.#bowAndRod.cancel();
    this.#press.attempt = Infinity;
    this.#swungAtAir = false;
  }

  /** Finishes the actions that take time. */
  finishActions(): void {
    const { client, entity } = this.#context;
    this.#digging.update();
    if (!this.#swungAtAir) return;
    this.#swungAtAir = false;
    client.click(undefined, { button: 'left', sneaking: entity.movementState.sneaking });
  }

  /** Answers the client's actions. Call this after the tick's block changes have been sent. */
  sendResponses(): void {
    this.#predictions.update();
    this.#placing.update();
  }

  /**
   * A client has no packet for a left click on the air, so a swing with no other cause counts as
   * one. This method records that the current swing has another cause.
   */
  #markSwingCaused(): void {
    this.#swungAtAir = false;
    this.#busyAt = performance.now();
  }

  #stopUsingItem(): void {
    this.#bowAndRod.cancel();
  }

  #handleDigPacket(packet: PacketReader): void {
    const { client, player, connection } = this.#context;
    const { digActions } = connection.protocol.adapter;
    const action = digActions[packet.upTo(digActions.length - 1, 'an action')];
    const position = packet.position();
    packet.u8(); // The face.
    const sequence = packet.varint();
    const slot = player.belongings.heldSlot;
    if (action === 'stab') {
      // A stab that hits nobody is a left click on the air, which the swing after it reports.
      if (stab(this.#context)) this.#markSwingCaused();
      return;
    }
    this.#markSwingCaused();
    if (action === 'dig' || action === 'finish' || action === 'abandon') {
      this.#predictions.acknowledge(sequence, position);
      if (action === 'dig') this.#digging.start(position);
      else if (action === 'finish') this.#digging.finish(position);
      else this.#digging.cancel();
      return;
    }
    stopMealOrShield(this.#context);
    this.#windows.resend();
    if (action === 'release') return this.#bowAndRod.release();
    this.#bowAndRod.cancel();
    if (action === 'swap') client.clickSlot({ kind: 'swap', slot, other: OFF_HAND });
    else client.clickSlot({ kind: 'throw', slot, amount: action === 'drop-all' ? 'all' : 'one' });
  }

  #useBlock(packet: PacketReader): void {
    const { player, entity } = this.#context;
    const hand = packet.upTo(1, 'a hand');
    const position = packet.position();
    const face = FACES[packet.upTo(FACES.length - 1, 'a face')] ?? 'up';
    packet.f32(); // The x of the click on the face.
    const height = packet.f32();
    packet.f32(); // The z of the click on the face.
    packet.bool(); // Whether the player's head is inside a block.
    packet.bool(); // Whether the click hit the world border.
    this.#predictions.acknowledge(packet.varint(), position, neighborAt(position, face));
    this.#windows.resend();
    if (!reachesBlock(this.#context, position) || !this.#rightClick(hand * 2, position)) return;

    const block = player.world.getBlock(position);
    if (!takesClick(player, block, entity.movementState)) {
      this.#placing.place(position, { face, height, slot: this.#slotOf(hand) });
    } else if (isContainer(block)) {
      this.#windows.openContainer(position);
    }
  }

  #clickEntity(click: EntityClick | undefined): void {
    this.#markSwingCaused();
    if (!click) return;
    // The host sees a blow at a fireball as a left click on the air, and checks the aim itself.
    const isObject = this.#context.view.seen.get(click.entityId) instanceof ObjectEntity;
    this.#swungAtAir = isObject && click.button === 'left';
    if (click.button === 'left') return attackEntity(this.#context, click.entityId);
    const { player, view, limits } = this.#context;
    const target = view.seen.get(click.entityId)?.clickTarget;
    if (target instanceof MobEntity) return this.#rightClickMob(target, click.hand);
    if (!(target instanceof PlayerEntity)) return;
    const distance = distanceTo(player.location, bodyAt(target.player.location));
    if (distance <= limits.attackReach) this.#rightClick(click.hand * 2, target.player);
  }

  /**
   * A client tries each hand on the mob, and then uses the held item. That must work in a fight, but
   * a click on a shopkeeper must not throw a pearl.
   */
  #rightClickMob({ mob }: MobEntity, hand: number): void {
    if (hand !== 0 || !reachesMob(this.#context, mob)) return;
    const counted = this.#context.client.clickEntity(mob);
    if (counted && mob.invulnerable)
      this.#press = { attempt: 0, at: performance.now(), allowed: false };
  }

  #useItem(packet: PacketReader): void {
    const hand = packet.upTo(1, 'a hand');
    this.#predictions.acknowledge(packet.varint());
    // A client sends this tick's move after its clicks, so only this packet has the current aim.
    this.#movement.turn(packet);
    this.#windows.resend();
    if (!this.#rightClick(hand * 2 + 1, undefined)) return;
    const slot = this.#slotOf(hand);
    const { client, player } = this.#context;
    if (isBucket(player.inventory[slot])) return void client.useBucket(slot);
    if (client.wear(slot)) return;
    startMealOrShield(this.#context, slot);
    this.#bowAndRod.use(slot);
  }

  /**
   * For one press, a client may try the block or player and then the item, with each hand in turn.
   * These are attempts 0 to 3. Only the first one that arrives is reported to the engine.
   */
  #rightClick(attempt: number, target: Position | HeadlessPlayer | undefined): boolean {
    const { player, client, entity } = this.#context;
    const at = performance.now();
    let { allowed } = this.#press;
    if (attempt <= this.#press.attempt || at - this.#press.at > ONE_PRESS_MS) {
      const before = player.location;
      allowed =
        target instanceof HeadlessPlayer
          ? client.clickPlayer(target)
          : client.click(target, { sneaking: entity.movementState.sneaking });
      allowed &&= player.location === before;
    }
    this.#press = { attempt, at, allowed };
    this.#markSwingCaused();
    return allowed;
  }

  #slotOf(hand: number): number {
    return hand === 0 ? this.#context.player.belongings.heldSlot : OFF_HAND;
  }
}
