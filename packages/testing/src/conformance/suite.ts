import type { Capability } from '@arenakit/core';
import { BLOCK_SCENARIOS } from './blocks.js';
import type { HostHarness } from './harness.js';
import { ITEM_SCENARIOS } from './items.js';
import { PLAYER_SCENARIOS } from './players.js';
import { withScene } from './scene.js';
import { SOCIAL_SCENARIOS } from './social.js';

export interface ConformanceCheck {
  readonly name: string;
  /** Skip the check for a host that does not declare this. */
  readonly needs?: Capability | undefined;
  /** Rejects if the host fails. Closes the harness either way. */
  run(harness: HostHarness): Promise<void>;
}

/** What every `Host` must do, for any test runner: make each check a test, with a fresh harness. */
export const hostConformance: readonly ConformanceCheck[] = [
  ...BLOCK_SCENARIOS,
  ...PLAYER_SCENARIOS,
  ...ITEM_SCENARIOS,
  ...SOCIAL_SCENARIOS,
].map(({ name, needs, run }) => ({
  name,
  needs,
  run: (harness) => withScene(harness, run).finally(() => harness.close()),
}));
