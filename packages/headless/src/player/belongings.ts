import type { Effect, GameMode, Item } from '@arenakit/core';
import { FULL, GAME_MODES, HOTBAR_SLOTS, itemSchema, SLOTS } from '@arenakit/core/internal';
import * as z from 'zod/mini';

/** Everything that a round takes from a player and later restores, except their location. */
export type Belongings = {
  readonly inventory: readonly (Item | null)[];
  readonly cursor: Item | null;
  readonly heldSlot: number;
  readonly health: number;
  readonly food: number;
  readonly experience: number;
  readonly effects: readonly Effect[];
  readonly gameMode: GameMode;
  readonly mayFly: boolean;
  readonly flying: boolean;
};

export const EMPTY_BELONGINGS: Belongings = Object.freeze({
  inventory: Object.freeze(Array.from({ length: SLOTS }, () => null)),
  cursor: null,
  heldSlot: 0,
  health: FULL,
  food: FULL,
  experience: 0,
  effects: Object.freeze([]),
  gameMode: 'survival',
  mayFly: false,
  flying: false,
});

export const belongingsSchema: z.ZodMiniType<Belongings> = z.object({
  inventory: z.array(z.nullable(itemSchema)).check(z.length(SLOTS)),
  cursor: z.nullable(itemSchema),
  heldSlot: z.int().check(z.gte(0), z.lt(HOTBAR_SLOTS)),
  health: z.number(),
  food: z.number(),
  experience: z.number(),
  effects: z.array(z.object({ type: z.string(), amplifier: z.int(), ticks: z.int() })),
  gameMode: z.enum(GAME_MODES),
  mayFly: z.boolean(),
  flying: z.boolean(),
});
