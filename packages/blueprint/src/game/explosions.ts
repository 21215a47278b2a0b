import { param, type Param } from '@arenakit/actions';
import type { FeatureContext, Minigame, Spot } from '@arenakit/core';
import { blockChoices, blockIn, matchesBlock } from '../standard/blocks.js';

export interface ExplosionsPlan {
  readonly 'only-placed': boolean;
  readonly keep: readonly (string | Spot)[];
}

export const explosions = (): Param<ExplosionsPlan> =>
  param.section({
    'only-placed': param
      .boolean()
      .default(false)
      .describe('Only blocks that players placed break.'),
    keep: blockChoices().default([]).describe('These types of block, or positions, never break.'),
  });

export function limitExplosions(mg: Minigame, engine: FeatureContext, plan: ExplosionsPlan): void {
  mg.on('block:explode', (event) => {
    const { round } = event;
    event.blocks = event.blocks.filter(
      (at) =>
        (!plan['only-placed'] || round.world.wasPlaced(at)) &&
        !matchesBlock(plan.keep, blockIn(round, at), { engine, inGame: true }),
    );
  });
}
