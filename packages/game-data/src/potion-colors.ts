import { potionEffects } from './potions.js';

const WATER_COLOR = 0x385dc6;

/** The colour of each effect that a potion can have. minecraft-data does not list these colours. */
const EFFECT_COLORS: Readonly<Record<string, number | undefined>> = {
  'minecraft:speed': 0x33ebff,
  'minecraft:slowness': 0x8bafe0,
  'minecraft:strength': 0xffc700,
  'minecraft:instant_health': 0xf82423,
  'minecraft:instant_damage': 0xa9656a,
  'minecraft:jump_boost': 0xfdff84,
  'minecraft:regeneration': 0xcd5cab,
  'minecraft:resistance': 0x9146f0,
  'minecraft:fire_resistance': 0xff9900,
  'minecraft:water_breathing': 0x98dac0,
  'minecraft:invisibility': 0xf6f6f6,
  'minecraft:night_vision': 0xc2ff66,
  'minecraft:weakness': 0x484d48,
  'minecraft:poison': 0x87a363,
  'minecraft:luck': 0x59c106,
  'minecraft:slow_falling': 0xf3cfb9,
  'minecraft:wind_charged': 0xbdc9ff,
  'minecraft:weaving': 0x78695a,
  'minecraft:oozing': 0x99ffa3,
  'minecraft:infested': 0x8c9b8c,
};

/**
 * Returns a potion's colour as 0xRRGGBB. It mixes the colours of the potion's effects, and counts
 * each effect once for each of its levels.
 */
export function potionColor(potion: string | undefined): number {
  const colors = potionEffects(potion).flatMap(({ type, amplifier }) =>
    Array<number>(amplifier + 1).fill(EFFECT_COLORS[type] ?? WATER_COLOR),
  );
  if (colors.length === 0) return WATER_COLOR;
  function channel(shift: number): number {
    const sum = colors.reduce((total, color) => total + ((color >> shift) & 0xff), 0);
    return Math.floor(sum / colors.length) << shift;
  }
  return channel(16) | channel(8) | channel(0);
}
