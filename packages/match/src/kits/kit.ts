import type { MGPlayer, Minigame, NameColor, Player } from '@arenakit/core';
import { addItems, item, type ItemBuilder, type ItemLike, type Label } from '@arenakit/ui';
import * as z from 'zod/mini';
import { checkOptions, defaultName, optionalLabel } from '../play/options.js';
import { dyedLeather } from '../teams/dyes.js';

export const ARMOR_SLOTS = { boots: 36, leggings: 37, chestplate: 38, helmet: 39 };
const WORN = { ...ARMOR_SLOTS, offHand: 40 };
type Worn = keyof typeof WORN;

/**
 * Describes one kit. Leather armour without a colour is dyed in the colour of the player's team.
 */
export interface KitOptions extends Readonly<Partial<Record<Worn, ItemLike | undefined>>> {
  /** The default is the kit's id, with a capital first letter. */
  readonly name?: Label | undefined;
  readonly description?: Label | undefined;
  /** The item that stands for the kit in the menu. The default is the kit's first item. */
  readonly icon?: ItemLike | undefined;
  readonly items?: readonly ItemLike[] | undefined;
  /**
   * The level of each effect, counted from 1: `{ speed: 1 }`. The effects last as long as the kit.
   */
  readonly effects?: Readonly<Record<string, number>> | undefined;
  /** The permission node without the plugin's id. In Duel, `kit.knight` means `duel.kit.knight`. */
  readonly permission?: string | undefined;
}

/** A kit as it was defined, with the defaults filled in. */
export interface Kit<Id extends string = string> {
  readonly id: Id;
  readonly name: Label;
  readonly icon: ItemBuilder;
  /** The full permission node, including the plugin's id. */
  readonly permission: string | undefined;
  /** @internal Replaces all of the player's items and effects with those of this kit. */
  applyTo(player: MGPlayer, color: NameColor | undefined): void;
}

const SECONDS_PER_DAY = 86_400;

/** Adds effects that outlast any play. Their levels count from 1. */
export function addLastingEffects(body: Player, effects: Readonly<Record<string, number>>): void {
  for (const [type, level] of Object.entries(effects)) {
    body.addEffect(type, { seconds: SECONDS_PER_DAY, amplifier: level - 1 });
  }
}

function readKit<Id extends string>(mg: Minigame, id: Id, options: KitOptions): Kit<Id> {
  const { name = defaultName(id, 'A kit'), description, effects = {}, permission } = options;
  const items = (options.items ?? []).map((each) => item(each));
  const worn = Object.entries(WORN).flatMap(([part, slot]) => {
    const piece = options[part as Worn];
    return piece === undefined ? [] : [{ slot, piece: item(piece) }];
  });
  const icon = item(options.icon ?? items[0] ?? 'chest').name(name);
  return {
    id,
    name,
    icon: (description === undefined ? icon : icon.lore(description)).hide('attributes'),
    permission: permission && `${mg.id}.${permission}`,
    applyTo(player, color) {
      const { body } = player;
      // This throws if the player has left the round, before their own items can be changed.
      addItems(player);
      body.inventory.forEach((stack, slot) => stack && body.setSlot(slot, null));
      player.clearCursor();
      for (const { type } of body.effects) body.removeEffect(type);
      addItems(player, ...items);
      for (const { slot, piece } of worn) body.setSlot(slot, dyedLeather(piece.build(body), color));
      addLastingEffects(body, effects);
    },
  };
}

/** Checks a plugin's kit definitions, and returns the kits. Throws if a definition is not valid. */
export function readKits<Id extends string>(
  mg: Minigame,
  definitions: Readonly<Record<Id, KitOptions>>,
): Kit<Id>[] {
  const anItem = z.optional(z.unknown());
  const kit = z.strictObject({
    ...Object.fromEntries(Object.keys(WORN).map((part) => [part, anItem])),
    name: optionalLabel(),
    description: optionalLabel(),
    icon: anItem,
    items: z.optional(z.array(z.unknown()).check(z.maxLength(WORN.boots))),
    effects: z.optional(z.record(z.string(), z.int().check(z.gte(1), z.lte(256)))),
    permission: z.optional(z.string().check(z.minLength(1))),
  });
  const schema = z
    .record(z.string(), kit)
    .check(
      z.refine(
        (all) => Object.values(all).some(({ permission }) => permission === undefined),
        'expected at least one kit that needs no permission',
      ),
    );
  checkOptions(mg, 'The kits', schema, definitions);
  const entries = Object.entries(definitions) as [Id, KitOptions][];
  return entries.map(([id, options]) => readKit(mg, id, options));
}
