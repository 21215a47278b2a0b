import { withNamespace } from './lazy-table.js';
import { givenEffect, type GivenEffect } from './potions.js';
import { itemFacts } from './substitutes.js';

/** The facts about an item that a player can eat or drink. */
export interface ConsumableFacts {
  readonly foodPoints: number;
  readonly saturation: number;
  /** The time that it takes to eat or drink the item. */
  readonly ticks: number;
  /** Whether a player with a full hunger bar can consume it. */
  readonly whenFull: boolean;
  readonly isDrink: boolean;
  readonly effects: readonly GivenEffect[];
  /** The chance that the player gets the effects, from 0 to 1. */
  readonly chance: number;
  /** The type of the empty container that is left. */
  readonly leaves?: string;
}

const USUAL = { ticks: 32, whenFull: false, isDrink: false, effects: [], chance: 1 };
const IN_BOWL = { leaves: 'minecraft:bowl' };
const IN_BOTTLE = { whenFull: true, isDrink: true, leaves: 'minecraft:glass_bottle' };

// minecraft-data has only the food points and the saturation, so this list is written by hand.
const UNUSUAL = new Map(
  Object.entries<Partial<ConsumableFacts>>({
    golden_apple: {
      whenFull: true,
      effects: [givenEffect('regeneration', 100, 1), givenEffect('absorption', 2400)],
    },
    enchanted_golden_apple: {
      whenFull: true,
      effects: [
        givenEffect('regeneration', 400, 1),
        givenEffect('resistance', 6000),
        givenEffect('fire_resistance', 6000),
        givenEffect('absorption', 2400, 3),
      ],
    },
    pufferfish: {
      effects: [
        givenEffect('poison', 1200, 1),
        givenEffect('hunger', 300, 2),
        givenEffect('nausea', 300),
      ],
    },
    spider_eye: { effects: [givenEffect('poison', 100)] },
    poisonous_potato: { effects: [givenEffect('poison', 100)], chance: 0.6 },
    rotten_flesh: { effects: [givenEffect('hunger', 600)], chance: 0.8 },
    chicken: { effects: [givenEffect('hunger', 600)], chance: 0.3 },
    dried_kelp: { ticks: 16 },
    chorus_fruit: { whenFull: true },
    mushroom_stew: IN_BOWL,
    rabbit_stew: IN_BOWL,
    beetroot_soup: IN_BOWL,
    suspicious_stew: { ...IN_BOWL, whenFull: true },
    honey_bottle: { ...IN_BOTTLE, ticks: 40 },
    potion: IN_BOTTLE,
    ominous_bottle: { whenFull: true, isDrink: true },
    milk_bucket: { whenFull: true, isDrink: true, leaves: 'minecraft:bucket' },
  }).map(([name, facts]) => [withNamespace(name), facts]),
);

/** Returns undefined for an item that cannot be eaten or drunk. */
export function consumableFacts(type: string): ConsumableFacts | undefined {
  const item = itemFacts(type);
  const unusual = UNUSUAL.get(type);
  if (item?.foodPoints === undefined && !unusual) return undefined;
  return {
    ...USUAL,
    foodPoints: item?.foodPoints ?? 0,
    saturation: item?.saturation ?? 0,
    ...unusual,
  };
}
