import type { Player } from '@arenakit/core';
import { uuidFrom } from '../login/identity.js';
import type { Settings } from '../options.js';
import type { Link } from './link.js';

const NOON = 6000n;
const NO_GAME_MODE = 255;

/** A world's name may hold characters that a client's may not, so those get a hash. */
function dimensionOf(world: string): string {
  return `arenakit:${/^[a-z0-9_.-]+$/.test(world) ? world : uuidFrom(world)}`;
}

function worldState({ location, gameMode }: Player): object {
  return {
    dimension: 0,
    name: dimensionOf(location.world),
    hashedSeed: 0n,
    gamemode: gameMode,
    previousGamemode: NO_GAME_MODE,
    isDebug: false,
    // Keeps the sky from turning dark below sea level.
    isFlat: true,
    portalCooldown: 0,
    seaLevel: 63,
  };
}

export function sendLogin({ connection, player, figure }: Link, settings: Settings): void {
  connection.write('login', {
    entityId: figure.id,
    isHardcore: false,
    worldNames: player.host.worlds.map(({ name }) => dimensionOf(name)),
    maxPlayers: settings.maxPlayers,
    viewDistance: settings.viewDistance,
    simulationDistance: settings.viewDistance,
    reducedDebugInfo: false,
    enableRespawnScreen: true,
    doLimitedCrafting: false,
    worldState: worldState(player),
    // False would show a warning. No chat is relayed as a player's, so there is nothing to enforce.
    enforcesSecureChat: true,
  });
}

export function sendRespawn({ connection, player }: Link): void {
  connection.write('respawn', { worldState: worldState(player), copyMetadata: 0 });
}

/** A client stays on its loading screen until it has had this and its own chunk. */
export function sendArrival({ connection }: Link): void {
  connection.write('update_time', { age: 0n, time: NOON, tickDayTime: false });
  connection.write('game_state_change', { reason: 'level_chunks_load_start', gameMode: 0 });
}
