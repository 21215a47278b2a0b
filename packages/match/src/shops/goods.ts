import { sameJson } from '@arenakit/base';
import {
  readItem,
  TICKS_PER_SECOND,
  type Item,
  type MGPlayer,
  type NameColor,
} from '@arenakit/core';
import { namespaced } from '@arenakit/core/internal';
import { countItems, item, removeItems, type ItemBuilder } from '@arenakit/ui';
import { addLastingEffects, ARMOR_SLOTS } from '../kits/kit.js';
import { dyedBlock, dyedLeather } from '../teams/dyes.js';
import type { CommonOfferOptions, LevelOptions } from './options.js';

/** The things that one level of an offer gives. */
export interface Goods {
  readonly items: readonly ItemBuilder[];
  /** The pieces of armour, by slot. */
  readonly armor: ReadonlyMap<number, ItemBuilder>;
  readonly effects: Readonly<Record<string, number>>;
  readonly enchantments: readonly Enchantment[];
  readonly replaces: readonly string[];
  readonly teamColor: boolean;
}

interface Enchantment {
  /** Matches the types of the items that receive the enchantment. */
  readonly types: RegExp;
  readonly name: string;
  readonly level: number;
}

export function readGoods(options: LevelOptions, { teamColor = false }: CommonOfferOptions): Goods {
  const armor = new Map<number, ItemBuilder>();
  for (const [part, slot] of Object.entries(ARMOR_SLOTS)) {
    const piece = options[part as keyof typeof ARMOR_SLOTS];
    if (piece !== undefined) armor.set(slot, item(piece));
  }
  const enchantments = Object.entries(options.enchant ?? {}).flatMap(([gear, levels]) => {
    const endings = gear === 'armor' ? Object.keys(ARMOR_SLOTS) : [gear];
    const types = new RegExp(`[:_](${endings.join('|')})$`);
    return Object.entries(levels).map(([name, level]) => ({
      types,
      name: namespaced(name),
      level,
    }));
  });
  return {
    items: (options.items ?? []).map((each) => item(each)),
    armor,
    effects: options.effects ?? {},
    enchantments,
    replaces: (options.replaces ?? []).map((type) => readItem(type).type),
    teamColor,
  };
}

/** Gives goods to one player of a round, in their language and in the colour of their team. */
export class Recipient {
  readonly #player: MGPlayer;
  readonly #color: NameColor | undefined;

  constructor(player: MGPlayer, color: NameColor | undefined) {
    this.#player = player;
    this.#color = color;
  }

  /** Returns the item as this player would receive it. */
  build(piece: ItemBuilder, { teamColor }: Goods): Item {
    const built = dyedLeather(piece.build(this.#player), this.#color);
    return teamColor ? dyedBlock(built, this.#color) : built;
  }

  /** Gives the goods, except for their enchantments. Returns false if some items did not fit. */
  give(goods: Goods): boolean {
    this.#equip(goods);
    return goods.items.every((piece) => this.#player.give(this.build(piece, goods)) === 0);
  }

  /** Works like `give`, but leaves out the items that the player still has. */
  giveMissing(goods: Goods): void {
    this.#equip(goods);
    const stacks = goods.items.map((piece) => this.build(piece, goods));
    const wanted = new Map<string, number>();
    for (const stack of stacks) {
      const total = (wanted.get(stack.type) ?? 0) + stack.count;
      wanted.set(stack.type, total);
      const count = total - countItems(this.#player, stack.type);
      if (count > 0) this.#player.give({ ...stack, count });
    }
  }

  /** Removes the items and effects of a level that a better level replaces. */
  takeBack(goods: Goods): void {
    for (const piece of goods.items) {
      const { type, count } = this.build(piece, goods);
      removeItems(this.#player, type, Math.min(count, countItems(this.#player, type)));
    }
    for (const type of Object.keys(goods.effects)) this.#player.body.removeEffect(type);
  }

  enchant({ enchantments }: Goods): void {
    const { body } = this.#player;
    for (const { types, name, level } of enchantments) {
      for (const [slot, stack] of body.inventory.entries()) {
        if (!stack || !types.test(stack.type) || (stack.enchantments?.[name] ?? 0) >= level)
          continue;
        body.setSlot(slot, item(stack).enchant(name, level));
      }
    }
  }

  /** Returns a function that puts the player's items and effects back as they are now. */
  snapshot(): () => void {
    const { body } = this.#player;
    const inventory = [...body.inventory];
    const effects = [...body.effects];
    return () => {
      // A player who has left the round carries their own items again.
      if (!this.#player.inRound) return;
      for (const [slot, stack] of body.inventory.entries()) {
        if (!sameJson(stack, inventory[slot])) body.setSlot(slot, inventory[slot] ?? null);
      }
      if (sameJson(effects, body.effects)) return;
      for (const { type } of body.effects) body.removeEffect(type);
      for (const { type, amplifier, ticks } of effects) {
        body.addEffect(type, { seconds: ticks / TICKS_PER_SECOND, amplifier });
      }
    };
  }

  #equip(goods: Goods): void {
    const { body } = this.#player;
    for (const type of goods.replaces) removeItems(this.#player, type);
    for (const [slot, piece] of goods.armor) body.setSlot(slot, this.build(piece, goods));
    addLastingEffects(body, goods.effects);
  }
}
