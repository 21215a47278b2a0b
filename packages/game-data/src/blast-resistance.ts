import { RESISTANCES_JSON } from './generated/resistances.js';
import { lazyTable } from './lazy-table.js';
import { blockFacts } from './substitutes.js';

const resistancesById = /* @__PURE__ */ lazyTable(() => JSON.parse(RESISTANCES_JSON) as number[]);

/** Returns how well a block resists explosions, or undefined if no release has the type. */
export function blastResistance(type: string): number | undefined {
  const block = blockFacts(type);
  return block && resistancesById()[block.id];
}
