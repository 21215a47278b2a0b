import { setImmediate } from 'node:timers/promises';
import { blockTable, itemTable, registryTable, tagTable } from '@arenakit/game-data';
import { perVersion } from '../wire/protocol.js';

/** The packets with the most complex types among those that a client is sent as it joins. */
const JOINING_PACKETS = [
  'login',
  'player_info',
  'declare_commands',
  'position',
  'map_chunk',
  'window_items',
  'spawn_entity',
  'entity_metadata',
  'entity_update_attributes',
];

/**
 * Loads a version's tables and compiles its packets, once. It works in short steps, and ticks run
 * between them. All at once, the first client of a version would stall the game for several ticks.
 */
export const prepareVersion = perVersion(async (protocol): Promise<void> => {
  for (const table of [blockTable, itemTable, registryTable, tagTable]) {
    table(protocol.version);
    await setImmediate();
  }
  for (const name of JOINING_PACKETS) await protocol.precompile(name);
});
