import { clauseOf } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type { Host, Item, Minigame, Random } from '@arenakit/core';
import { item, type ItemBuilder, type ItemLike } from '@arenakit/ui';
import * as z from 'zod/mini';
import { checkOptions } from '../play/options.js';

export const CHEST_SLOTS = 27;
export const LARGEST_STACK = 64;

/** A whole number, or the lowest and the highest of the numbers from which one is drawn. */
export type CountRange = number | readonly [min: number, max: number];

export interface LootEntry {
  readonly item: ItemLike;
  /** An entry with the weight 2 is drawn twice as often as one with 1, which is the default. */
  readonly weight?: number | undefined;
  /** The size of the stack, up to 64. The default is the item's own count. */
  readonly count?: CountRange | undefined;
  /** If true, one chest gets this entry at most once. */
  readonly unique?: boolean | undefined;
}

export interface LootOptions {
  /** The number of stacks that are drawn for a chest. With `always`, it is at most 27. */
  readonly rolls: CountRange;
  readonly entries: readonly LootEntry[];
  /** The items that every chest gets as well. */
  readonly always?: readonly ItemLike[] | undefined;
}

/** Draws the contents of one chest. */
export type Roll = (random: Random) => Item[];

const draw = (range: CountRange, random: Random): number =>
  typeof range === 'number' ? range : random.int(...range);

function rangeSchema(least: number, most: number): z.ZodMiniType {
  const count = z.int().check(z.gte(least), z.lte(most));
  const pair = z.tuple([count, count]).check(z.refine(([min, max]) => min <= max, 'lowest first'));
  return z.union([count, pair], `expected a count or [min, max], from ${least} to ${most}`);
}

function pickByWeight<T extends LootEntry>(entries: readonly T[], random: Random): T | undefined {
  let left = random() * entries.reduce((sum, { weight = 1 }) => sum + weight, 0);
  return entries.find(({ weight = 1 }) => (left -= weight) < 0) ?? entries.at(-1);
}

/** Checks a loot table, and returns the function that draws from it. */
export function readLoot(mg: Minigame, host: Host, options: LootOptions): Roll {
  const entry = z.strictObject({
    item: z.unknown(),
    weight: z.optional(z.number().check(z.positive())),
    count: z.optional(rangeSchema(1, LARGEST_STACK)),
    unique: z.optional(z.boolean()),
  });
  const schema = z.strictObject({
    always: z.optional(z.array(z.unknown()).check(z.maxLength(CHEST_SLOTS))),
    rolls: rangeSchema(0, CHEST_SLOTS - (options?.always?.length ?? 0)),
    entries: z.array(entry).check(z.minLength(1)),
  });
  checkOptions(mg, 'The loot', schema, options);

  function known(given: ItemLike): ItemBuilder {
    try {
      host.checkItem(item(given).build());
      return item(given);
    } catch (error) {
      throw new InvalidArgumentError(`The loot of ${mg.name}: ${clauseOf(error)}.`);
    }
  }
  const { rolls } = options;
  const always = (options.always ?? []).map(known);
  const entries = options.entries.map((each) => ({ ...each, item: known(each.item) }));

  return (random) => {
    const stacks = [...always];
    let candidates = entries;
    for (let left = draw(rolls, random); left > 0; left--) {
      const drawn = pickByWeight(candidates, random);
      if (!drawn) break;
      if (drawn.unique) candidates = candidates.filter((other) => other !== drawn);
      stacks.push(drawn.count ? drawn.item.amount(draw(drawn.count, random)) : drawn.item);
    }
    return stacks.map((stack) => stack.build());
  };
}
