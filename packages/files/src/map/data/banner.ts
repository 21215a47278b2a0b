import type { BannerPattern } from '@arenakit/core';
import { DYE_COLORS, namespaced } from '@arenakit/core/internal';
import { bannerPatternName } from '@arenakit/game-data';
import { DATA_VERSIONS } from '../data-versions.js';
import { asCompounds, asInteger, asString, type Compound } from '../nbt/tags.js';
import type { DataContext } from './context.js';

/** Minecraft draws no more layers than this. */
const MOST_LAYERS = 16;

/** Since Minecraft 1.20.5, a layer has names in place of a code and a number. */
function readLayer(layer: Compound, dataVersion: number): BannerPattern | undefined {
  const number = asInteger(layer.Color) ?? -1;
  const dye = DYE_COLORS[dataVersion < DATA_VERSIONS.names ? 15 - number : number];
  const color = DYE_COLORS.find((name) => name === layer.color) ?? dye;
  const pattern = asString(layer.pattern) ?? bannerPatternName(asString(layer.Pattern) ?? '');
  return color && pattern ? { pattern: namespaced(pattern), color } : undefined;
}

export function readPatterns(tags: Compound, context: DataContext): BannerPattern[] {
  const layers = asCompounds(tags.patterns ?? tags.Patterns).slice(0, MOST_LAYERS);
  return layers.flatMap((stored) => {
    const layer = readLayer(stored, context.dataVersion);
    if (!layer) context.drop('unknown pattern on a banner');
    return layer ?? [];
  });
}
