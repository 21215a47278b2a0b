import type { Position } from '@arenakit/core';
import { isSign, OFF_HAND } from '@arenakit/core/internal';
import { isContainer, opensByHand } from '@arenakit/headless/internal';
import { beyond } from '../content/placement.js';
import type { Handlers } from '../wire/connection.js';
import type { Reader } from '../wire/reader.js';
import { Digging } from './digging.js';
import { Eating } from './eating.js';
import type { Link } from './link.js';
import { strike } from './melee.js';
import { Placing } from './placing.js';
import { Predictions } from './predictions.js';
import { reachesBlock } from './reach.js';
import { Tackle } from './tackle.js';
import type { Windows } from './windows/windows.js';

/** What `block_dig` can mean, by its status. */
const ACTIONS = ['dig', 'abandon', 'finish', 'drop-all', 'drop-one', 'release', 'swap'] as const;
const ATTACK = 1;

/** Packets that come closer together than this belong to one press of a button. */
const ONE_PRESS_MS = 100;

/** What a player does with the two mouse buttons, and the keys that act on what they hold. */
export class Hands {
  readonly handlers: Handlers;
  readonly #link: Link;
  readonly #windows: Windows;
  readonly #predictions: Predictions;
  readonly #digging: Digging;
  readonly #placing: Placing;
  readonly #eating: Eating;
  readonly #tackle: Tackle;
  #press = { attempt: Infinity, at: 0, allowed: false };
  #busyAt = -Infinity;
  #swungAtAir = false;

  constructor(link: Link, windows: Windows) {
    this.#link = link;
    this.#windows = windows;
    this.#predictions = new Predictions(link);
    this.#digging = new Digging(link);
    this.#placing = new Placing(link, this.#predictions);
    this.#eating = new Eating(link);
    this.#tackle = new Tackle(link);
    this.handlers = {
      ...this.#placing.handlers,
      block_dig: (packet) => this.#act(packet),
      block_place: (packet) => this.#useBlock(packet),
      use_item: (packet) => this.#useItem(packet),
      use_entity: (packet) => {
        this.#explainSwing();
        const target = packet.varint();
        if (packet.varint() === ATTACK) strike(link, target);
      },
      arm_animation: (packet) => {
        link.figure.swung = packet.upTo(1, 'a hand');
        const now = performance.now();
        this.#swungAtAir ||= now - this.#busyAt > ONE_PRESS_MS && !this.#digging.underWay;
        this.#busyAt = now;
      },
      held_item_slot: (packet) => {
        this.#eating.cancel();
        this.#tackle.cancel();
        windows.hold(packet.i16());
      },
    };
  }

  /** At a teleport, so that nothing begun in one place ends in another. */
  interrupt(): void {
    this.#digging.cancel();
    this.#placing.cancel();
    this.#eating.cancel();
    this.#tackle.cancel();
    this.#press.attempt = Infinity;
    this.#swungAtAir = false;
  }

  /** Finishes what takes time. */
  act(): void {
    const { client, figure } = this.#link;
    this.#digging.update();
    this.#eating.update();
    if (!this.#swungAtAir) return;
    this.#swungAtAir = false;
    client.click(undefined, { button: 'left', sneaking: figure.stance.sneaking });
  }

  /** After this tick's block changes have been sent. */
  answer(): void {
    this.#predictions.update();
    this.#placing.update();
  }

  /** A client has no packet for a left click on the air: it is a swing with no other reason. */
  #explainSwing(): void {
    this.#swungAtAir = false;
    this.#busyAt = performance.now();
  }

  #act(packet: Reader): void {
    const { client, player } = this.#link;
    const action = ACTIONS[packet.upTo(ACTIONS.length - 1, 'an action')];
    const position = packet.position();
    packet.u8(); // The face.
    const sequence = packet.varint();
    const slot = player.belongings.heldSlot;
    this.#explainSwing();
    if (action === 'dig' || action === 'finish' || action === 'abandon') {
      this.#predictions.answer(sequence, position);
      if (action === 'dig') this.#digging.start(position);
      else if (action === 'finish') this.#digging.finish(position);
      else this.#digging.cancel();
      return;
    }
    this.#eating.cancel();
    this.#windows.resend();
    if (action === 'release') return this.#tackle.release();
    this.#tackle.cancel();
    if (action === 'swap') client.clickSlot({ kind: 'swap', slot, other: OFF_HAND });
    else client.clickSlot({ kind: 'throw', slot, amount: action === 'drop-all' ? 'all' : 'one' });
  }

  #useBlock(packet: Reader): void {
    const { player, figure } = this.#link;
    const hand = packet.upTo(1, 'a hand');
    const position = packet.position();
    const face = packet.upTo(5, 'a face');
    const [, height] = [packet.f32(), packet.f32(), packet.f32(), packet.bool(), packet.bool()];
    this.#predictions.answer(packet.varint(), position, beyond(position, face));
    this.#windows.resend();
    if (!reachesBlock(this.#link, position) || !this.#rightClick(hand * 2, position)) return;

    const block = player.world.getBlock(position);
    const holding = Boolean(player.heldItem ?? player.inventory[OFF_HAND]);
    const reacts = isContainer(block) || opensByHand(block) || isSign(block);
    if (!reacts || (figure.stance.sneaking && holding)) {
      const { yaw = 0, pitch = 0 } = player.location;
      this.#placing.place(position, { face, height, yaw, pitch }, this.#slotOf(hand));
    } else if (isContainer(block)) {
      this.#windows.openContainer(position);
    }
  }

  #useItem(packet: Reader): void {
    const hand = packet.upTo(1, 'a hand');
    this.#predictions.answer(packet.varint());
    this.#windows.resend();
    if (!this.#rightClick(hand * 2 + 1, undefined)) return;
    const slot = this.#slotOf(hand);
    if (this.#link.client.wear(slot)) return;
    this.#eating.start(slot);
    this.#tackle.use(slot);
  }

  /**
   * For one press a client may try the block and then the item, with each hand in turn. These are
   * attempts 0 to 3, and the engine hears only of the first that comes.
   */
  #rightClick(attempt: number, position: Position | undefined): boolean {
    const { player, client, figure } = this.#link;
    const at = performance.now();
    let { allowed } = this.#press;
    if (attempt <= this.#press.attempt || at - this.#press.at > ONE_PRESS_MS) {
      const before = player.location;
      allowed = client.click(position, { sneaking: figure.stance.sneaking });
      allowed &&= player.location === before;
    }
    this.#press = { attempt, at, allowed };
    this.#explainSwing();
    return allowed;
  }

  #slotOf(hand: number): number {
    return hand === 0 ? this.#link.player.belongings.heldSlot : OFF_HAND;
  }
}
