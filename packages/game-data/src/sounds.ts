import { SOUNDS_JSON } from './generated/sounds.js';
import { lazyTable, withNamespace } from './lazy-table.js';

/** Returns the name of every sound, such as `minecraft:block.anvil.land`. */
export const soundNames = lazyTable((version): ReadonlySet<string> => {
  const names = JSON.parse(SOUNDS_JSON[version]) as string[];
  return new Set(names.map(withNamespace));
});
