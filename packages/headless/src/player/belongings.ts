import type { Effect, GameMode, Item } from '@arenakit/core';
import { FULL, GAME_MODES, HOTBAR_SLOTS, itemSchema, SLOTS } from '@arenakit/core/internal';
import * as z from 'zod/mini';

/** Everything that a round takes from a player and later restores, except their location. */
export type Belongings = {
  readonly inventory: readonly (Item | null)[];
  readonly cursor: Item | null;
  readonly heldSlot: number;
  readonly health: number;
  /** The maximum health without Health Boost. */
  readonly maxHealth: number;
  /** The extra health from the Absorption effect, which is lost first. */
  readonly absorption: number;
  readonly food: number;
  readonly saturation: number;
  /** The ticks for which the player will go on burning. */
  readonly fireTicks: number;
  /** The ticks of breath that the player has left under water. */
  readonly air: number;
  readonly experience: number;
  readonly level: number;
  /** How full the experience bar is, from 0 to 1. */
  readonly levelProgress: number;
  readonly effects: readonly Effect[];
  readonly gameMode: GameMode;
  readonly mayFly: boolean;
  readonly flying: boolean;
};

export const FULL_AIR = 300;

/** The values that a player has when they first connect, and after each respawn. */
export const FRESH_VITALS = {
  absorption: 0,
  food: FULL,
  saturation: 5,
  fireTicks: 0,
  air: FULL_AIR,
};

export const EMPTY_BELONGINGS: Belongings = Object.freeze({
  inventory: Object.freeze(Array.from({ length: SLOTS }, () => null)),
  cursor: null,
  heldSlot: 0,
  health: FULL,
  maxHealth: FULL,
  ...FRESH_VITALS,
  experience: 0,
  level: 0,
  levelProgress: 0,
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
  // Release 0.1.0 did not store the next five fields.
  maxHealth: z._default(z.number().check(z.gte(1)), FULL),
  absorption: z._default(z.number(), FRESH_VITALS.absorption),
  saturation: z._default(z.number(), FRESH_VITALS.saturation),
  fireTicks: z._default(z.int(), FRESH_VITALS.fireTicks),
  air: z._default(z.int(), FRESH_VITALS.air),
  experience: z.number(),
  // Release 0.1.0 stored no level.
  level: z._default(z.int().check(z.gte(0)), 0),
  levelProgress: z._default(z.number(), 0),
  effects: z.array(z.object({ type: z.string(), amplifier: z.int(), ticks: z.int() })),
  gameMode: z.enum(GAME_MODES),
  mayFly: z.boolean(),
  flying: z.boolean(),
});
