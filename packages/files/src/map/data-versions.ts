/**
 * Minecraft writes a number into each file and chunk to say which release saved it. These are the
 * first numbers with each change.
 */
export const DATA_VERSIONS = {
  /** Minecraft 1.8 and MCEdit write no number. */
  none: 0,
  /** Blocks and items have names in place of numbers (1.13). */
  names: 1451,
  /** An item's name is JSON, and not plain text (1.13). */
  jsonNames: 1458,
  /** An item's lore is JSON too (1.14). */
  jsonLore: 1803,
  /** A straight redstone wire has both of its ends (1.16). */
  wireEnds: 2531,
} as const;
