import type { BodyRules } from '@arenakit/core';
import type { HeadlessPlayer } from '../player/player.js';

const WITHOUT_ENGINE: BodyRules = { combat: 'classic', hunger: false, hazards: true };

/** Returns the config values of the player's round that the rules of combat and food depend on. */
export function bodyRulesOf(player: HeadlessPlayer): BodyRules {
  return player.host.listener?.bodyRules?.(player) ?? WITHOUT_ENGINE;
}

export function isInvulnerable({ gameMode }: HeadlessPlayer): boolean {
  return gameMode === 'creative' || gameMode === 'spectator';
}
