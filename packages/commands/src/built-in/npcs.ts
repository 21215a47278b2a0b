import type { FeatureContext, Minigame } from '@arenakit/core';
import { MOB_TYPES, nearest } from '@arenakit/core/internal';
import type { Lobby } from '@arenakit/lobby';
import { arg } from '../arguments/arg.js';
import type { PluginCommands } from '../plugin-commands.js';
import { anyArena } from './joining.js';

/** `npc remove` finds an NPC within this many blocks. */
const REMOVE_RANGE = 5;

/** Adds the commands that place and remove join NPCs. */
export function addNpcCommands(
  commands: PluginCommands,
  mg: Minigame,
  engine: FeatureContext,
): void {
  const lobby = (): Lobby => mg.lobby;

  commands.addReplaceable('npc add', {
    description: 'arenakit.help.npc-add',
    permission: 'lobby.create',
    playerOnly: true,
    args: { type: arg.choice(MOB_TYPES), arena: anyArena().optional() },
    run({ player, args: { type, arena }, reply, refuse }) {
      if (!engine.host.capabilities.has('floating-text')) refuse('arenakit.npc.unsupported');
      if (engine.memberOf(player)) refuse('arenakit.npc.in-round');
      const skin = type === 'player' ? player.skin : undefined;
      lobby().addNpc({ ...player.location, pitch: 0 }, { type, arena, skin });
      reply('arenakit.npc.created');
    },
  });

  commands.addReplaceable('npc remove', {
    description: 'arenakit.help.npc-remove',
    permission: 'lobby.destroy',
    playerOnly: true,
    run({ player, reply, refuse }) {
      const npc =
        nearest(lobby().npcs, player.location, REMOVE_RANGE) ??
        refuse('arenakit.npc.none-near', { range: REMOVE_RANGE });
      lobby().removeNpc(npc.location);
      reply('arenakit.npc.removed');
    },
  });
}
