import { memoized } from '@arenakit/base';
import type { BlockRule } from '../world/block-updates.js';

/** The rules of the blocks that react to their neighbours. The first rule that matches is used. */
const BLOCK_RULES: readonly BlockRule[] = [];

export const blockRuleOf = memoized(
  (state): BlockRule | false => BLOCK_RULES.find((rule) => rule.matches(state)) ?? false,
);
