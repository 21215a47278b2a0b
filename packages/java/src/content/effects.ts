import type { Player } from '@arenakit/core';

/** As Minecraft shows it: 1 for the weakest, and 0 for a player who does not have it. */
export function effectLevel(
  { effects }: Pick<Player, 'effects'>,
  type: `minecraft:${string}`,
): number {
  for (const effect of effects) if (effect.type === type) return effect.amplifier + 1;
  return 0;
}
