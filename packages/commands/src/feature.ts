import type { Feature, FeatureContext, Minigame } from '@arenakit/core';
import { addMenuCommand } from './built-in/arena-menu.js';
import { addArenaCommands } from './built-in/arenas.js';
import { addBalanceCommands } from './built-in/balances.js';
import { addFollowing } from './built-in/following.js';
import { addImportCommand } from './built-in/import.js';
import { addJoinCommands } from './built-in/joining.js';
import { addNpcCommands } from './built-in/npcs.js';
import { acceptOffers } from './built-in/offered.js';
import { addPartyCommands } from './built-in/party.js';
import { addPasteCommand, addPasteCommandWithoutMaps } from './built-in/paste.js';
import { addReloadCommands } from './built-in/reload.js';
import { addRoundCommands } from './built-in/rounds.js';
import { addStatsCommand } from './built-in/stats.js';
import { addVisitCommand } from './built-in/visit.js';
import { addVoteCommand } from './built-in/vote.js';
import type { MapSource } from './map/source.js';
import { PluginCommands } from './plugin-commands.js';
import type { SchematicSource } from './schematic/schematic.js';
import { ActivePastes } from './schematic/active-pastes.js';

/**
 * The options for a server that you create yourself. `arenakit serve` passes the maps in its data
 * folder.
 */
export interface CommandsOptions {
  /** The source of the schematics for `arena paste`. */
  readonly schematics?: SchematicSource;
  /** The source of the maps for `arena import` and `arena paste`. */
  readonly maps?: MapSource;
}

function createBuiltInCommands(
  mg: Minigame,
  engine: FeatureContext,
  maps: MapSource | undefined,
): PluginCommands {
  const api = new PluginCommands(mg, engine);
  addJoinCommands(api);
  addMenuCommand(api, mg, engine);
  addFollowing(api, mg, engine);
  addVoteCommand(api, mg);
  addPartyCommands(api, mg);
  addStatsCommand(api, mg, engine);
  addBalanceCommands(api, mg, engine);
  acceptOffers(api, mg);
  addRoundCommands(api);
  addReloadCommands(api, engine);
  const reportProgress = addArenaCommands(api, mg);
  addImportCommand(api, { maps, reportProgress, visit: addVisitCommand(api, mg, engine) });
  addNpcCommands(api, mg, engine);
  return api;
}

/**
 * Creates the `commands` feature with options. If an engine has this feature, `mg.use(commands)`
 * returns its API.
 *
 * @example
 * ```ts
 * import { i18n } from 'arenakit';
 * import { createCommands, type SchematicSource } from 'arenakit/commands';
 * import { createTestServer } from 'arenakit/testing';
 *
 * function startWithMaps(schematics: SchematicSource) {
 *   return createTestServer({ features: [i18n, createCommands({ schematics })] });
 * }
 * ```
 */
export function createCommands({
  schematics,
  maps,
}: CommandsOptions = {}): Feature<PluginCommands> {
  return {
    name: 'commands',
    shared: true,
    install(engine) {
      const pasting = (schematics ?? maps) && {
        schematics,
        maps,
        activePastes: new ActivePastes(engine),
        host: engine.host,
      };
      return (mg) => {
        pasting?.activePastes.watch(mg);
        const api = createBuiltInCommands(mg, engine, maps);
        if (pasting) addPasteCommand(api, pasting);
        else addPasteCommandWithoutMaps(api);
        return api;
      };
    },
  };
}

/**
 * Gives each plugin `/<name> join`, `leave` and the other built-in commands, and lets the plugin
 * add typed commands of its own.
 *
 * @example
 * ```ts
 * import { commands } from 'arenakit';
 *
 * // Adds /<name> heal.
 * mg.use(commands).add('heal', {
 *   playerOnly: true,
 *   run: ({ player }) => player.setHealth(20),
 * });
 * ```
 */
export const commands: Feature<PluginCommands> = /* @__PURE__ */ createCommands();
