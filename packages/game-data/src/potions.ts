import { withNamespace } from './lazy-table.js';

// minecraft-data has no list of potions, so this list is written by hand.
const POTION_NAMES = `
water mundane thick awkward night_vision long_night_vision invisibility long_invisibility leaping
long_leaping strong_leaping fire_resistance long_fire_resistance swiftness long_swiftness
strong_swiftness slowness long_slowness strong_slowness turtle_master long_turtle_master
strong_turtle_master water_breathing long_water_breathing healing strong_healing harming
strong_harming poison long_poison strong_poison regeneration long_regeneration strong_regeneration
strength long_strength strong_strength weakness long_weakness luck slow_falling long_slow_falling
wind_charged weaving oozing infested
`;

/** The name of every potion. A potion's index is its id. */
export const POTIONS: readonly string[] = POTION_NAMES.trim().split(/\s+/).map(withNamespace);

/** A status effect that a potion or a food gives. An instant effect lasts for one tick. */
export interface GivenEffect {
  readonly type: string;
  readonly amplifier: number;
  readonly ticks: number;
}

export function givenEffect(name: string, ticks: number, amplifier = 0): GivenEffect {
  return { type: withNamespace(name), amplifier, ticks };
}

const EFFECTS_BY_POTION = new Map(
  Object.entries({
    night_vision: [givenEffect('night_vision', 3600)],
    long_night_vision: [givenEffect('night_vision', 9600)],
    invisibility: [givenEffect('invisibility', 3600)],
    long_invisibility: [givenEffect('invisibility', 9600)],
    leaping: [givenEffect('jump_boost', 3600)],
    long_leaping: [givenEffect('jump_boost', 9600)],
    strong_leaping: [givenEffect('jump_boost', 1800, 1)],
    fire_resistance: [givenEffect('fire_resistance', 3600)],
    long_fire_resistance: [givenEffect('fire_resistance', 9600)],
    swiftness: [givenEffect('speed', 3600)],
    long_swiftness: [givenEffect('speed', 9600)],
    strong_swiftness: [givenEffect('speed', 1800, 1)],
    slowness: [givenEffect('slowness', 1800)],
    long_slowness: [givenEffect('slowness', 4800)],
    strong_slowness: [givenEffect('slowness', 400, 3)],
    turtle_master: [givenEffect('slowness', 400, 3), givenEffect('resistance', 400, 2)],
    long_turtle_master: [givenEffect('slowness', 800, 3), givenEffect('resistance', 800, 2)],
    strong_turtle_master: [givenEffect('slowness', 400, 5), givenEffect('resistance', 400, 3)],
    water_breathing: [givenEffect('water_breathing', 3600)],
    long_water_breathing: [givenEffect('water_breathing', 9600)],
    healing: [givenEffect('instant_health', 1)],
    strong_healing: [givenEffect('instant_health', 1, 1)],
    harming: [givenEffect('instant_damage', 1)],
    strong_harming: [givenEffect('instant_damage', 1, 1)],
    poison: [givenEffect('poison', 900)],
    long_poison: [givenEffect('poison', 1800)],
    strong_poison: [givenEffect('poison', 432, 1)],
    regeneration: [givenEffect('regeneration', 900)],
    long_regeneration: [givenEffect('regeneration', 1800)],
    strong_regeneration: [givenEffect('regeneration', 450, 1)],
    strength: [givenEffect('strength', 3600)],
    long_strength: [givenEffect('strength', 9600)],
    strong_strength: [givenEffect('strength', 1800, 1)],
    weakness: [givenEffect('weakness', 1800)],
    long_weakness: [givenEffect('weakness', 4800)],
    luck: [givenEffect('luck', 6000)],
    slow_falling: [givenEffect('slow_falling', 1800)],
    long_slow_falling: [givenEffect('slow_falling', 4800)],
    wind_charged: [givenEffect('wind_charged', 3600)],
    weaving: [givenEffect('weaving', 3600)],
    oozing: [givenEffect('oozing', 3600)],
    infested: [givenEffect('infested', 3600)],
  }).map(([name, effects]) => [withNamespace(name), effects]),
);

/** Takes the kind of a potion, such as `minecraft:long_swiftness`. Water has no effects. */
export function potionEffects(potion: string | undefined): readonly GivenEffect[] {
  return EFFECTS_BY_POTION.get(potion ?? '') ?? [];
}
