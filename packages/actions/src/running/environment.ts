import type { FeatureContext, Minigame, Random, Scope } from '@arenakit/core';
import type { DeclaredNames } from '../reading/declared-names.js';
import type { RecursionGuard } from './recursion-guard.js';

/** The things that all the rules of one file need while they run. */
export interface RuleEnvironment {
  /** The plugin that the rules belong to. */
  readonly mg: Minigame;
  readonly engine: FeatureContext;
  /** True for the rules of one game, and false for standalone rules. */
  readonly inGame: boolean;
  readonly names: DeclaredNames;
  /** The file's own seeded generator, for rules that must not use a round's generator. */
  readonly random: Random;
  /** Closes when the rules are removed or their plugin is unloaded. */
  readonly scope: Scope;
  readonly recursion: RecursionGuard;
}
