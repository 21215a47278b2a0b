import type { Capability } from '@arenakit/core';
import { ACCESS_SCENARIOS } from './access.js';
import { BLOCK_SCENARIOS } from './blocks.js';
import { BODY_SETTING_SCENARIOS } from './body-settings.js';
import { COMBAT_SCENARIOS } from './combat.js';
import { SURROUNDING_SCENARIOS } from './surroundings.js';
import { ENTITY_SCENARIOS } from './entities.js';
import { EXPLOSION_SCENARIOS } from './explosions.js';
import type { HostHarness } from './harness.js';
import { ITEM_SCENARIOS } from './items.js';
import { MOB_SCENARIOS } from './mobs.js';
import { PLAYER_SCENARIOS } from './players.js';
import { REACTING_BLOCK_SCENARIOS } from './reacting-blocks.js';
import { runScenario } from './scenario.js';
import { SCREEN_SCENARIOS } from './screen.js';
import { SOCIAL_SCENARIOS } from './social.js';

export interface ConformanceCheck {
  readonly name: string;
  /** Skip the check for a host that does not declare this capability. */
  readonly needs?: Capability | undefined;
  /** Rejects if the host fails the check. Always closes the harness. */
  run(harness: HostHarness): Promise<void>;
}

/**
 * The checks that every `Host` must pass. They work with any test runner: make each check a test,
 * and give it a new harness.
 *
 * @example
 * ```ts
 * import { hostConformance, type HostHarness } from 'arenakit/testing';
 * import { test } from 'vitest';
 *
 * declare function openHarness(): Promise<HostHarness>;
 *
 * for (const check of hostConformance.filter(({ needs }) => !needs)) {
 *   test(check.name, async () => check.run(await openHarness()));
 * }
 * ```
 */
export const hostConformance: readonly ConformanceCheck[] = [
  ...BLOCK_SCENARIOS,
  ...REACTING_BLOCK_SCENARIOS,
  ...PLAYER_SCENARIOS,
  ...ACCESS_SCENARIOS,
  ...COMBAT_SCENARIOS,
  ...ITEM_SCENARIOS,
  ...ENTITY_SCENARIOS,
  ...EXPLOSION_SCENARIOS,
  ...MOB_SCENARIOS,
  ...SOCIAL_SCENARIOS,
  ...SCREEN_SCENARIOS,
  ...SURROUNDING_SCENARIOS,
  ...BODY_SETTING_SCENARIOS,
].map(({ name, needs, run }) => ({
  name,
  needs,
  run: (harness) => runScenario(harness, run).finally(() => harness.close()),
}));
