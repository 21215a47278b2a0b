import type { Feature, FeatureContext, Minigame } from '@arenakit/core';
import { arg } from './arguments/arg.js';
import { addMenuCommand } from './built-in/arena-menu.js';
import { addArenaCommands } from './built-in/arenas.js';
import { addFollowing } from './built-in/following.js';
import { addJoinCommands } from './built-in/joining.js';
import { acceptOffers } from './built-in/offered.js';
import { addPartyCommands } from './built-in/party.js';
import { addPasteCommand } from './built-in/paste.js';
import { addReloadCommands } from './built-in/reload.js';
import { addRoundCommands } from './built-in/rounds.js';
import { addStatsCommand } from './built-in/stats.js';
import { addVoteCommand } from './built-in/vote.js';
import { PluginCommands } from './plugin-commands.js';
import type { SchematicSource } from './schematic/schematic.js';
import { Worksites } from './schematic/worksites.js';

/** For a server of your own. `arenakit serve` passes its data folder's maps. */
export interface CommandsOptions {
  /** Where `arena paste` finds maps. */
  readonly schematics?: SchematicSource;
}

function builtIn(mg: Minigame, engine: FeatureContext): PluginCommands {
  const api = new PluginCommands(mg, engine);
  addJoinCommands(api);
  addMenuCommand(api, mg, engine);
  addFollowing(api, mg, engine);
  addVoteCommand(api, mg);
  addPartyCommands(api, mg);
  addStatsCommand(api, mg, engine);
  acceptOffers(api, mg);
  addRoundCommands(api);
  addReloadCommands(api, engine);
  addArenaCommands(api, mg);
  return api;
}

/** The `commands` feature with options. `mg.use(commands)` gives whichever the engine has. */
export function createCommands({ schematics }: CommandsOptions = {}): Feature<PluginCommands> {
  return {
    name: 'commands',
    shared: true,
    install(engine) {
      const worksites = new Worksites(engine);
      return (mg) => {
        worksites.watch(mg);
        const api = builtIn(mg, engine);
        addPasteCommand(api, { schematics, worksites, host: engine.host });
        return api;
      };
    },
  };
}

/** Gives each plugin `/<name> join`, `leave` and the rest, and typed commands of its own. */
export const commands: Feature<PluginCommands> = {
  name: 'commands',
  shared: true,
  install: (engine) => (mg) => {
    const api = builtIn(mg, engine);
    // It has no schematics, so a bundle need not carry the code that pastes them.
    api.add('arena paste', {
      description: 'arenakit.help.paste',
      permission: 'arena.paste',
      args: { file: arg.rest().optional() },
      run: ({ refuse }) => refuse('arenakit.paste.none'),
    });
    return api;
  },
};
