import { memoized } from '@arenakit/base';
import type { BlockRule } from '../world/block-updates.js';
import type { HeadlessWorld } from '../world/world.js';
import { FALLING_BLOCK_RULE } from './explosions/falling-blocks.js';
import { FIRE_RULE } from './explosions/igniting.js';
import { LIQUID_RULES } from './liquids/flow.js';

/** The rules of the blocks that react to their neighbours. The first rule that matches is used. */
const BLOCK_RULES: readonly BlockRule<HeadlessWorld>[] = [
  FALLING_BLOCK_RULE,
  FIRE_RULE,
  ...LIQUID_RULES,
];

export const blockRuleOf = memoized(
  (state): BlockRule<HeadlessWorld> | false =>
    BLOCK_RULES.find((rule) => rule.matches(state)) ?? false,
);
