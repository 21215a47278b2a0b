import { TRAITS_JSON } from './generated/traits.js';
import { lazyTable, withNamespace } from './lazy-table.js';

type Trait = 'enchantments' | 'trimMaterials' | 'trimPatterns';

/** Returns the names that an item's enchantments and trim can have, such as `minecraft:sharpness`. */
export const itemTraitNames = lazyTable((version): Readonly<Record<Trait, ReadonlySet<string>>> => {
  const stored = JSON.parse(TRAITS_JSON[version]) as Record<Trait, string[]>;
  return {
    enchantments: new Set(stored.enchantments.map(withNamespace)),
    trimMaterials: new Set(stored.trimMaterials.map(withNamespace)),
    trimPatterns: new Set(stored.trimPatterns.map(withNamespace)),
  };
});
