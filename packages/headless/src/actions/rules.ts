import type { GameRules } from '../host.js';
import type { HeadlessPlayer } from '../player/player.js';
import { hurt, hurtInVoid, kill } from './combat.js';
import { pickUpNearby } from './items.js';

const PICKUP_INTERVAL_TICKS = 2;
const VOID_INTERVAL_TICKS = 10;

function tickPlayer(player: HeadlessPlayer, tick: number): void {
  if (player.effects.length > 0) player.tickEffects();
  if (tick % PICKUP_INTERVAL_TICKS === 0 && player.gameMode !== 'spectator') pickUpNearby(player);
  if (tick % VOID_INTERVAL_TICKS === 0) hurtInVoid(player);
}

/**
 * The rules that run without a `Client` asking for them. The host, its players and its worlds only
 * hold state. They never import this folder, so a new rule here adds no import cycle.
 */
export const GAME_RULES: GameRules = { tickPlayer, hurt, kill };
