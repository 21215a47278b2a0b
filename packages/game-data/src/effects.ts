import { EFFECTS_JSON } from './generated/effects.js';
import { lazyTable, parseIds } from './lazy-table.js';

/** Someone who can have status effects, such as a player. */
export interface EffectHolder {
  readonly effects: readonly { readonly type: string; readonly amplifier: number }[];
}

/** Returns the id of every status effect by its type, such as `minecraft:jump_boost`. */
export const effectIds = lazyTable((version) => parseIds(EFFECTS_JSON[version]));

/** Returns the level as Minecraft shows it: 1 for the weakest, and 0 without the effect. */
export function effectLevel({ effects }: EffectHolder, type: `minecraft:${string}`): number {
  for (const effect of effects) if (effect.type === type) return effect.amplifier + 1;
  return 0;
}
