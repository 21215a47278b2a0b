import type { Item, MGPlayer, Minigame, NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import { addItems, item, type ItemBuilder, type ItemLike, type Label } from '@arenakit/ui';
import * as z from 'zod/mini';
import { checkOptions, defaultName, optionalLabel } from '../play/options.js';

const WORN = { boots: 36, leggings: 37, chestplate: 38, helmet: 39, offHand: 40 };
type Worn = keyof typeof WORN;

/** Leather armour without a colour takes the team's. */
export interface KitOptions extends Readonly<Partial<Record<Worn, ItemLike | undefined>>> {
  /** The default is its id, with a capital. */
  readonly name?: Label | undefined;
  readonly description?: Label | undefined;
  /** For the menu. The default is its first item. */
  readonly icon?: ItemLike | undefined;
  readonly items?: readonly ItemLike[] | undefined;
  /** Levels from 1, by effect: `{ speed: 1 }`. They last as long as the kit. */
  readonly effects?: Readonly<Record<string, number>> | undefined;
  /** The node without the plugin's id: `kit.knight` in Duel asks for `duel.kit.knight`. */
  readonly permission?: string | undefined;
}

/** A kit as it was defined, with the defaults filled in. */
export interface Kit<Id extends string = string> {
  readonly id: Id;
  readonly name: Label;
  readonly icon: ItemBuilder;
  /** The whole node. */
  readonly permission: string | undefined;
  /** @internal Replaces all that they carry, and their effects. */
  applyTo(player: MGPlayer, color: NameColor | undefined): void;
}

const SECONDS_PER_DAY = 86_400;

/** Minecraft orders its colours so that an index's bits are bright, red, green and blue. */
function dyeFor(color: NameColor): `#${string}` {
  if (color === 'gold') return '#ffaa00';
  const index = NAME_COLORS.indexOf(color);
  const bright = (index & 8) !== 0;
  const off = bright ? '55' : '00';
  const on = bright ? 'ff' : 'aa';
  return `#${[4, 2, 1].map((bit) => (index & bit ? on : off)).join('')}`;
}

function dyed(piece: Item, color: NameColor | undefined): Item {
  const undyedLeather = piece.type.startsWith('minecraft:leather_') && piece.color === undefined;
  return undyedLeather && color ? { ...piece, color: dyeFor(color) } : piece;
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
      // Throws for someone who has left, before their own things are touched.
      addItems(player);
      body.inventory.forEach((stack, slot) => stack && body.setSlot(slot, null));
      for (const { type } of body.effects) body.removeEffect(type);
      addItems(player, ...items);
      for (const { slot, piece } of worn) body.setSlot(slot, dyed(piece.build(body), color));
      for (const [type, level] of Object.entries(effects)) {
        body.addEffect(type, { seconds: SECONDS_PER_DAY, amplifier: level - 1 });
      }
    },
  };
}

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
