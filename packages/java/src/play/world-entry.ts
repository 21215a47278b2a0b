import type { Player } from '@arenakit/core';
import { registryId } from '../content/registries.js';
import { uuidFrom } from '../login/identity.js';
import type { Settings } from '../options.js';
import type { SessionContext } from './session-context.js';

const NOON = 6000;
const NO_GAME_MODE = 255;

/** A client allows fewer characters in a world's name than the host. Such a name becomes a hash. */
export function dimensionOf(world: string): string {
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
    // This keeps the sky from turning dark below sea level.
    isFlat: true,
    portalCooldown: 0,
    seaLevel: 63,
  };
}

export function sendLogin(
  { connection, player, entity }: SessionContext,
  settings: Settings,
): void {
  connection.write('login', {
    entityId: entity.id,
    isHardcore: false,
    worldNames: player.host.worlds.map(({ name }) => dimensionOf(name)),
    maxPlayers: settings.maxPlayers,
    viewDistance: settings.viewDistance,
    simulationDistance: settings.viewDistance,
    reducedDebugInfo: false,
    enableRespawnScreen: true,
    doLimitedCrafting: false,
    worldState: worldState(player),
    // False would show a warning. All chat is sent as system messages, so there is nothing to
    // enforce.
    enforcesSecureChat: true,
  });
}

export function sendRespawn({ connection, player }: SessionContext): void {
  connection.write('respawn', { worldState: worldState(player), copyMetadata: 0 });
}

/** A client stays on its loading screen until it has received these packets and its own chunk. */
export function sendWorldReady({ connection }: SessionContext): void {
  const { adapter, version } = connection.protocol;
  const clockId = registryId('world_clock', 'minecraft:overworld', version);
  connection.write('update_time', adapter.stoppedTime(NOON, clockId));
  connection.write('game_state_change', { reason: 'level_chunks_load_start', gameMode: 0 });
}
